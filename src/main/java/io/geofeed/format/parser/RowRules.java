package io.geofeed.format.parser;

import io.geofeed.format.Field;
import io.geofeed.format.Severity;
import io.geofeed.ip.Prefix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for the shape of a line: its quotes, its number of fields and its characters. */
final class RowRules {
  private static final List<Field> FIELDS = List.of(Field.values());

  private RowRules() {}

  static void check(CsvRow row, boolean printableAscii, LineReport report) {
    int count = row.cells().size();
    if (row.unwrapped()) {
      report.repaired(
          "quoted-row",
          null,
          () ->
              Advice.rewrite(
                  "The whole row is in quotes, as if it were one field. Remove them: in a spreadsheet, give each field its own column.",
                  row.badQuote() ? null : row.tidied()));
    }
    if (row.badQuote()) {
      report.error(
          "bad-quoting",
          field(count - 1),
          () ->
              new Advice(
                  "A quote is not closed at the end of its field. Close it on the same line, or remove it; within quotes, write a quote twice."));
    } else if (count != FIELDS.size()) {
      report.add(Severity.WARNING, "field-count", null, () -> fieldCount(row));
    }
    checkPadding(row, report);
    if (!printableAscii) {
      checkControls(row, report);
    }
  }

  private static Advice fieldCount(CsvRow row) {
    int count = row.cells().size();
    String fault = "The line has " + count + (count == 1 ? " field" : " fields") + ", not 5. ";
    if (count < FIELDS.size()) {
      boolean entry = Prefix.tryParse(row.get(Field.PREFIX)) != null;
      return Advice.rewrite(
          fault
              + "Write prefix,country,region,city,postal code, and keep the commas of empty fields.",
          entry ? row.tidied() : null);
    }
    boolean spare =
        row.cells().stream().skip(FIELDS.size()).allMatch(cell -> cell.value().isEmpty());
    return Advice.rewrite(
        fault
            + "Remove the extra ones, which are ignored, and put quotes round a city that has a comma.",
        spare && row.get(Field.POSTAL_CODE).isEmpty() ? row.tidied() : null);
  }

  private static void checkPadding(CsvRow row, LineReport report) {
    for (Field field : FIELDS.subList(0, Math.min(FIELDS.size(), row.cells().size()))) {
      if (row.cells().get(field.column()).padded()) {
        report.repaired(
            "whitespace",
            field,
            () ->
                Advice.rewrite(
                    "The "
                        + field.noun()
                        + " has space round it, which may be invisible. Remove it.",
                    row.badQuote() || row.cells().size() > FIELDS.size() ? null : row.tidied()));
        return;
      }
    }
  }

  private static void checkControls(CsvRow row, LineReport report) {
    for (int column = 0; column < row.cells().size(); column++) {
      String value = row.cells().get(column).value();
      for (int i = 0; i < value.length(); i++) {
        char c = value.charAt(i);
        if (Character.isISOControl(c)) {
          Field field = field(column);
          report.error("control-character", field, () -> control(field, value, c));
          return;
        }
      }
    }
  }

  private static Advice control(@Nullable Field field, String value, char c) {
    String where = field == null ? "An extra field" : "The " + field.noun();
    return new Advice(
        String.format("%s has the control character U+%04X. Remove it.", where, (int) c),
        field == null ? null : value.replace('\t', ' ').replaceAll("\\p{Cc}", ""));
  }

  private static @Nullable Field field(int column) {
    return column < FIELDS.size() ? FIELDS.get(column) : null;
  }
}
