package io.geofeed.format.parser;

import io.geofeed.common.PlainText;
import io.geofeed.format.Entry;
import io.geofeed.format.Field;
import io.geofeed.format.Finding;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.Severity;
import io.geofeed.format.csv.CsvRow;
import io.geofeed.format.csv.RowReader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes a finding from advice, with a suggestion only if that line would itself be accepted. */
final class FindingFactory {
  private static final int MAX_TEXT = 300;
  private static final int MAX_MESSAGE = 500;
  private static final int MAX_CORRECTIONS = 8;

  private final ParseOptions options;
  private final RowReader rows;
  private final LineRules rules;

  FindingFactory(ParseOptions options, RowReader rows, LineRules rules) {
    this.options = options;
    this.rows = rows;
    this.rules = rules;
  }

  Finding create(
      int line, CsvRow row, Severity severity, String code, @Nullable Field field, Advice advice) {
    String text = PlainText.storable(row.line(), MAX_TEXT);
    int start = field == null ? 0 : row.start(field);
    int end = field == null ? 0 : Math.min(row.end(field), text.length());
    boolean marked = start < end;
    return new Finding(
        line,
        severity,
        code,
        PlainText.storable(advice.message(), MAX_MESSAGE),
        text,
        field,
        marked ? start : 0,
        marked ? end : 0,
        suggestion(advice.appliedTo(row, field)),
        PrefixGuess.addressesOf(row.layout().byTitles() ? row.get(Field.PREFIX) : row.line()));
  }

  /** Reads the corrected line, and corrects its other errors in turn, until it is accepted. */
  private @Nullable String suggestion(@Nullable String corrected) {
    String line = corrected;
    for (int i = 0; i < MAX_CORRECTIONS && line != null && isIntact(line); i++) {
      if (line.startsWith("#")) {
        return line;
      }
      FirstError error = new FirstError(rows.split(line));
      Entry entry = rules.read(0, error.row, false, null, new LineReport(options.strict(), error));
      if (entry != null) {
        return options.places().isMisplaced(entry.location()) ? null : line;
      }
      line = error.corrected;
    }
    return null;
  }

  /** A line that was cut short or had bytes replaced is no correction. */
  private static boolean isIntact(String line) {
    return PlainText.storable(line, MAX_TEXT).equals(line) && line.indexOf(CsvRow.UNDECODABLE) < 0;
  }

  private static final class FirstError implements LineReport.Listener {
    final CsvRow row;
    boolean seen;
    @Nullable String corrected;

    FirstError(CsvRow row) {
      this.row = row;
    }

    @Override
    public void found(
        Severity severity, String code, @Nullable Field field, Supplier<Advice> advice) {
      if (severity == Severity.ERROR && !seen) {
        seen = true;
        corrected = advice.get().appliedTo(row, field);
      }
    }
  }
}
