package io.geofeed.lookup.netty;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A single lookup in its plainest form: GET, HTTP/1.1, well-formed, with no body and nothing to
 * negotiate. Whatever is not certainly that is for the full HTTP decoder to judge.
 *
 * @param length of the request, up to and with the blank line
 */
record PlainRequest(String segment, @Nullable String authorization, int length) {
  /** Half of the full decoder's limit on headers. */
  static final int MAX_LENGTH = 4096;

  static final PlainRequest INCOMPLETE = new PlainRequest("", null, 0);

  private static final String START = "GET " + SingleLookup.PATH;
  private static final String VERSION = " HTTP/1.1";

  /** The request that the text starts with, {@link #INCOMPLETE}, or null if it is not plain. */
  static @Nullable PlainRequest parse(String text) {
    if (!text.startsWith(START)) {
      return START.startsWith(text) ? INCOMPLETE : null;
    }
    String segment = null;
    String authorization = null;
    for (int from = 0, end; (end = text.indexOf('\n', from) - 1) >= 0; from = end + 2) {
      if (end < from || text.charAt(end) != '\r' || !isPrintable(text, from, end)) {
        return null;
      }
      if (segment == null) {
        int space = text.indexOf(' ', START.length());
        segment =
            space == end - VERSION.length() && text.startsWith(VERSION, space)
                ? SingleLookup.segment(text.substring(4, space))
                : null;
        if (segment == null) {
          return null;
        }
      } else if (end == from) {
        return new PlainRequest(segment, authorization, end + 2);
      } else if (!isHarmless(text, from, end)) {
        return null;
      } else if (authorization == null && has(text, from, "authorization:")) {
        authorization = value(text, from, end);
      }
    }
    return text.length() < MAX_LENGTH ? INCOMPLETE : null;
  }

  private static boolean isPrintable(String text, int from, int end) {
    for (int i = from; i < end; i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  /** Whether a header has a valid name, and neither announces a body nor closes the connection. */
  private static boolean isHarmless(String text, int from, int end) {
    int colon = from;
    while (text.charAt(colon) == '-' || Character.isLetterOrDigit(text.charAt(colon))) {
      colon++;
    }
    if (colon == from
        || text.charAt(colon) != ':'
        || has(text, from, "transfer-encoding:")
        || has(text, from, "expect:")) {
      return false;
    }
    if (has(text, from, "connection:")) {
      return !value(text, from, end).toLowerCase(Locale.ROOT).contains("close");
    }
    return !has(text, from, "content-length:") || value(text, from, end).equals("0");
  }

  private static boolean has(String text, int at, String name) {
    return text.regionMatches(true, at, name, 0, name.length());
  }

  private static String value(String text, int from, int end) {
    return text.substring(text.indexOf(':', from) + 1, end).strip();
  }
}
