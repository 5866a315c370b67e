package io.geofeed.format.parser;

import io.geofeed.common.PlainText;
import io.geofeed.format.Field;
import io.geofeed.format.Finding;
import io.geofeed.format.Severity;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects the findings of one line. Advice comes as a supplier, because a file may have a hundred
 * million faults and only those that are kept deserve a message.
 */
final class LineReport {
  private static final int MAX_TEXT = 300;
  private static final int MAX_MESSAGE = 500;

  private final FindingCollector findings;
  private final boolean strict;
  private final int line;
  private final CsvRow row;
  private boolean rejected;

  LineReport(FindingCollector findings, boolean strict, int line, CsvRow row) {
    this.findings = findings;
    this.strict = strict;
    this.line = line;
    this.row = row;
  }

  boolean rejected() {
    return rejected;
  }

  void error(String code, @Nullable Field field, Supplier<Advice> advice) {
    add(Severity.ERROR, code, field, advice);
  }

  /** A fault with one possible meaning: a warning, or an error in strict reading. */
  void repaired(String code, @Nullable Field field, Supplier<Advice> advice) {
    add(strict ? Severity.ERROR : Severity.WARNING, code, field, advice);
  }

  void add(Severity severity, String code, @Nullable Field field, Supplier<Advice> supplier) {
    rejected |= severity == Severity.ERROR;
    if (!findings.count(severity, code)) {
      return;
    }
    Advice advice = supplier.get();
    String text = PlainText.storable(row.line(), MAX_TEXT);
    int start = field == null ? 0 : row.start(field);
    int end = field == null ? 0 : Math.min(row.end(field), text.length());
    boolean marked = start < end;
    findings.keep(
        new Finding(
            line,
            severity,
            code,
            PlainText.storable(advice.message(), MAX_MESSAGE),
            text,
            field,
            marked ? start : 0,
            marked ? end : 0,
            suggestion(advice.wholeLine() ? null : field, advice.fix()),
            PrefixGuess.addressesOf(row.line())));
  }

  private @Nullable String suggestion(@Nullable Field field, @Nullable String fix) {
    if (fix == null) {
      return null;
    }
    String fixed = field == null ? fix : row.replacing(field, fix);
    // A line that was cut short or had bytes replaced is no correction.
    boolean whole = PlainText.storable(fixed, MAX_TEXT).equals(fixed);
    return whole && fixed.indexOf(LineReader.UNDECODABLE) < 0 ? fixed : null;
  }
}
