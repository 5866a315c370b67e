package io.geofeed.format;

import org.jspecify.annotations.Nullable;

/** Estimates of heap bytes, with the tables that hold each thing while a file is read. */
public final class HeapEstimator {
  public static final int ENTRY = 48;

  private HeapEstimator() {}

  /** Country and region codes are shared, so they cost nothing. */
  public static long of(Location location) {
    return 190 + of(location.city()) + of(location.postalCode());
  }

  public static long of(Finding finding) {
    return 250 + of(finding.text()) + of(finding.message()) + of(finding.suggestion());
  }

  /** The JVM keeps Latin-1 text in a byte a char. */
  private static long of(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0xff) {
        return 2L * text.length();
      }
    }
    return text.length();
  }
}
