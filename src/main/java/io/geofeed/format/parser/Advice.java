package io.geofeed.format.parser;

import io.geofeed.format.Field;
import io.geofeed.format.csv.CsvRow;
import org.jspecify.annotations.Nullable;

/**
 * What a finding tells the publisher.
 *
 * @param fix the likely right text of the faulty field, or else of the whole line
 */
record Advice(String message, @Nullable String fix, boolean wholeLine) {
  Advice(String message) {
    this(message, null);
  }

  Advice(String message, @Nullable String fix) {
    this(message, fix, false);
  }

  static Advice rewrite(String message, @Nullable String line) {
    return new Advice(message, line, true);
  }

  /** The row with the fix made, if there is one. */
  @Nullable String appliedTo(CsvRow row, @Nullable Field field) {
    return fix == null || wholeLine || field == null ? fix : row.replacing(field, fix);
  }
}
