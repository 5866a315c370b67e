package io.geofeed.format;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the bytes of heap that a feed's data takes. One figure covers both the parser's tables
 * and the index.
 */
public final class HeapEstimator {
  public static final int ENTRY = 48;

  private HeapEstimator() {}

  /** Country and region codes are shared, so they cost nothing. */
  public static long of(Location location) {
    return 200 + 2 * (length(location.city()) + length(location.postalCode()));
  }

  public static long of(Finding finding) {
    return 250 + of(finding.text()) + of(finding.message()) + of(finding.suggestion());
  }

  /** A parsed file's entries, in which equal locations are one instance. */
  public static long of(List<Entry> entries) {
    Set<Location> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    long bytes = (long) ENTRY * entries.size();
    for (Entry entry : entries) {
      bytes += distinct.add(entry.location()) ? of(entry.location()) : 0;
    }
    return bytes;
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

  private static long length(@Nullable String text) {
    return text == null ? 0 : text.length();
  }
}
