package io.geofeed.web;

import io.netty.handler.codec.DateFormatter;
import java.time.Instant;
import java.util.Date;

/** The value of the {@code Date} header, formatted once a second. */
public final class HttpDate {
  private record Formatted(long second, String text) {}

  private static volatile Formatted latest = new Formatted(-1, "");

  private HttpDate() {}

  public static String now() {
    long second = System.currentTimeMillis() / 1000;
    Formatted formatted = latest;
    if (formatted.second() != second) {
      formatted =
          new Formatted(second, DateFormatter.format(Date.from(Instant.ofEpochSecond(second))));
      latest = formatted;
    }
    return formatted.text();
  }
}
