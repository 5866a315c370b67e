package io.geofeed.ip;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of autonomous systems. */
public final class AsNumber {
  public static final long MAX = 0xffff_ffffL;

  private static final Pattern SYNTAX = Pattern.compile("(?i:AS)?(\\d{1,10})");

  private AsNumber() {}

  /** Reads {@code 64496} or {@code AS64496}; gives -1 for anything else. */
  public static long parse(String text) {
    Matcher match = SYNTAX.matcher(text.strip());
    long number = match.matches() ? Long.parseLong(match.group(1)) : -1;
    return number > MAX ? -1 : number;
  }
}
