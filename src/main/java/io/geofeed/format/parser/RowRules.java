package io.geofeed.format.parser;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Severity;
import io.geofeed.format.csv.CsvRow;
import io.geofeed.ip.Prefix;
import java.util.List;
import java.util.regex.Pattern;

/** The rules for the shape of a line: its quotes, its number of fields and its characters. */
final class RowRules {
  private static final List<Field> FIELDS = List.of(Field.values());

  /** Where a line break is lost, the next prefix is stuck to the end of a city or postal code. */
  private static final Pattern ENDS_IN_PREFIX =
      Pattern.compile(
          "(?:\\d(?:\\.\\d{1,3}){3}|:\\p{XDigit}{0,4}:\\p{XDigit}{0,4})(?:/\\d{1,3})?$");

  private RowRules() {}

  static boolean rejectsJoined(CsvRow row, LineReport report) {
    boolean joined = isJoined(row);
    if (joined) {
      report.error(
          "joined-rows",
          null,
          () ->
              new Advice(
                  "A later field has another prefix, so several rows stand on one line. Write one to a line. With curl, use --data-binary: -d drops the line breaks."));
    }
    return joined;
  }

  /**
   * An extra field may hold anything, a prefix too, so there it takes the start of a whole row to
   * tell. A prefix in the wrong column, with none in the right one, is another fault.
   */
  static boolean isJoined(CsvRow row) {
    List<CsvRow.Cell> cells = row.cells();
    int own = row.layout().column(Field.PREFIX);
    for (int column = own + 1; column < cells.size(); column++) {
      String value = cells.get(column).value();
      if (value.indexOf('.') < 0 && value.indexOf(':') < 0) {
        continue;
      }
      boolean prefix = Prefix.tryParse(value) != null;
      if (prefix
          && row.layout().fieldAt(column) != null
          && Prefix.tryParse(row.get(Field.PREFIX)) != null) {
        return true;
      }
      if (cells.size() > row.layout().width()
          && column + 2 < cells.size()
          && (prefix || ENDS_IN_PREFIX.matcher(value).find())
          && Iso3166.isCountry(LocationRules.upperCase(cells.get(column + 1).value()))
          && (column > row.layout().used() - 3 || Prefix.tryParse(row.get(Field.PREFIX)) != null)) {
        return true;
      }
    }
    return false;
  }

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
          row.layout().fieldAt(count - 1),
          () ->
              new Advice(
                  "A quote is not closed at the end of its field. Close it on the same line, or remove it; within quotes, write a quote twice."));
    } else if (count != row.layout().width()) {
      report.add(Severity.WARNING, "field-count", null, () -> fieldCount(row));
    }
    checkPadding(row, report);
    if (!printableAscii) {
      checkControls(row, report);
    }
  }

  private static Advice fieldCount(CsvRow row) {
    int count = row.cells().size();
    String fault =
        "The line has "
            + count
            + (count == 1 ? " field" : " fields")
            + ", not "
            + row.layout().width()
            + ". ";
    if (row.layout().byTitles()) {
      return new Advice(
          fault + "Write one for each title, and put quotes round a city that has a comma.");
    }
    if (count < FIELDS.size()) {
      boolean entry = Prefix.tryParse(row.get(Field.PREFIX)) != null;
      return Advice.rewrite(
          fault
              + "Write prefix,country,region,city,postal code, and keep the commas of empty fields.",
          entry ? row.tidied() : null);
    }
    boolean spare =
        row.cells().stream()
            .skip(FIELDS.size())
            .allMatch(
                cell -> cell.start() == cell.end() || (cell.value().isEmpty() && cell.padded()));
    return Advice.rewrite(
        fault
            + "Remove the extra ones, which are ignored, and put quotes round a city that has a comma.",
        spare && row.get(Field.POSTAL_CODE).isEmpty() ? row.tidied() : null);
  }

  private static void checkPadding(CsvRow row, LineReport report) {
    for (Field field : FIELDS) {
      if (row.padded(field)) {
        report.repaired(
            "whitespace",
            field,
            () ->
                Advice.rewrite(
                    "The "
                        + field.noun()
                        + " has space round it, which may be invisible. Remove it.",
                    row.badQuote() || row.cells().size() > row.layout().width()
                        ? null
                        : row.tidied()));
        return;
      }
    }
  }

  private static void checkControls(CsvRow row, LineReport report) {
    for (Field field : FIELDS) {
      // Text that was encoded twice has controls where Latin-1 has no letters.
      String value = field == Field.CITY ? FreeTextRules.ungarbledCity(row) : row.get(field);
      for (int i = 0; i < value.length(); i++) {
        char c = value.charAt(i);
        if (Character.isISOControl(c)) {
          report.error("control-character", field, () -> control(field, value, c));
          return;
        }
      }
    }
  }

  private static Advice control(Field field, String value, char c) {
    return new Advice(
        String.format("The %s has the control character U+%04X. Remove it.", field.noun(), (int) c),
        value.replace('\t', ' ').replaceAll("\\p{Cc}", ""));
  }
}
