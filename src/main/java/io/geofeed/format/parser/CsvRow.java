package io.geofeed.format.parser;

import io.geofeed.format.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.csv.CSVRecord;

/**
 * One line split into fields (RFC 4180), without its comment. Commons CSV gives the values of a
 * line that has quotes. Other lines are cut at their separators, which is faster: see
 * docs/benchmarks.md.
 */
final class CsvRow {
  /**
   * A field, unquoted and trimmed.
   *
   * @param start where the field begins in the text, its padding and quotes included
   * @param padded whether space was trimmed from the value
   */
  record Cell(String value, int start, int end, boolean padded) {}

  private final String line;
  private final String text;
  private final char separator;
  private final List<Cell> cells = new ArrayList<>(5);

  /** Where the comment starts, or the end of the text. */
  private final int limit;

  private boolean badQuote;

  private CsvRow(String line, String text, char separator) {
    this.line = line;
    this.text = text;
    this.separator = separator;
    // RFC 8805 section 2.1: a comment starts at any '#', even one within quotes.
    int hash = text.indexOf('#');
    this.limit = hash < 0 ? text.length() : hash;
  }

  static CsvRow split(String line, char separator, CsvDecoder decoder) {
    CsvRow row = new CsvRow(line, line, separator).split(decoder);
    return row.isWrapped()
        ? new CsvRow(line, row.cells.get(0).value(), separator).split(decoder)
        : row;
  }

  /** A line that is reported as a whole. */
  static CsvRow unsplit(String line) {
    return new CsvRow(line, line, ',');
  }

  /** Whether there is nothing but space, separators and empty quotes before any comment. */
  static boolean isBlank(String line) {
    boolean open = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"') {
        open = !open;
      } else if (c != ',' && c != ';' && !isSpace(c)) {
        return c == '#';
      }
    }
    return !open;
  }

  static boolean isSpace(char c) {
    if (c < 0xa0) {
      return c == ' ' || c == '\t';
    }
    boolean zeroWidth = (c >= 0x200b && c <= 0x200f) || c == 0x2060 || c == 0xfeff;
    return zeroWidth || Character.isSpaceChar(c);
  }

  private CsvRow split(CsvDecoder decoder) {
    List<FieldSpan> spans = FieldSpan.locate(text, separator, limit);
    CSVRecord values = text.indexOf('"') < 0 ? null : decoder.decode(wellFormed(spans), separator);
    for (int i = 0; i < spans.size(); i++) {
      FieldSpan span = spans.get(i);
      if (span.badQuote()) {
        badQuote = true;
        cells.add(new Cell("", span.start(), span.end(), false));
      } else {
        String value = values == null ? text.substring(span.start(), span.end()) : values.get(i);
        add(
            value,
            span.start(),
            span.close() < limit ? span.end() : span.close() + 1,
            paddedOutsideQuotes(span));
      }
    }
    return this;
  }

  /**
   * The line without what RFC 4180 lacks: the comment, space round quotes, and a bad last field.
   */
  private String wellFormed(List<FieldSpan> spans) {
    StringBuilder out = new StringBuilder(limit + 2);
    for (FieldSpan span : spans) {
      if (span.start() > 0) {
        out.append(separator);
      }
      if (span.quoted()) {
        out.append(text, span.open(), Math.min(span.close(), limit)).append('"');
      } else if (!span.badQuote()) {
        out.append(text, span.start(), span.end());
      }
    }
    return out.toString();
  }

  private boolean paddedOutsideQuotes(FieldSpan span) {
    return span.quoted()
        && (span.open() > span.start()
            || (span.end() > span.close() + 1 && !beforeComment(span.end())));
  }

  private void add(String value, int start, int end, boolean padded) {
    int to = value.length();
    while (to > 0 && isSpace(value.charAt(to - 1))) {
      to--;
    }
    int from = 0;
    while (from < to && isSpace(value.charAt(from))) {
      from++;
    }
    padded |= from > 0 || (to < value.length() && !beforeComment(end));
    if (beforeComment(end)) {
      end = start + text.substring(start, end).stripTrailing().length();
    }
    cells.add(new Cell(value.substring(from, to), start, end, padded));
  }

  private boolean beforeComment(int end) {
    return end >= limit && limit < text.length();
  }

  /** Whether a spreadsheet took the row for one cell, and so put quotes round all of it. */
  private boolean isWrapped() {
    return !badQuote
        && cells.get(0).value().indexOf(separator) >= 0
        && cells.stream().skip(1).allMatch(cell -> cell.value().isEmpty());
  }

  String line() {
    return line;
  }

  char separator() {
    return separator;
  }

  List<Cell> cells() {
    return cells;
  }

  /** Whether the last cell has a quote out of place. It then has no value. */
  boolean badQuote() {
    return badQuote;
  }

  boolean unwrapped() {
    return text.length() != line.length();
  }

  /** The field's value, which is empty if the row is too short. */
  String get(Field field) {
    return has(field) ? cells.get(field.column()).value() : "";
  }

  private boolean has(Field field) {
    return field.column() < cells.size();
  }

  int start(Field field) {
    return has(field) ? inLine(cells.get(field.column()).start()) : 0;
  }

  int end(Field field) {
    return has(field) ? inLine(cells.get(field.column()).end()) : 0;
  }

  /** Wrapping put a quote in front of the text, and doubled each quote within it. */
  private int inLine(int at) {
    if (!unwrapped()) {
      return at;
    }
    int first = line.indexOf('"') + 1;
    while (isSpace(line.charAt(first))) {
      first++;
    }
    return first + at + FieldSpan.countQuotes(text, 0, at);
  }

  /** The line with another value in one field. */
  String replacing(Field field, String value) {
    if (!has(field)) {
      return text;
    }
    Cell cell = cells.get(field.column());
    return text.substring(0, cell.start()) + quoted(value, separator) + text.substring(cell.end());
  }

  /** The line as RFC 8805 would have it: five fields, commas, no padding. */
  String tidied() {
    StringJoiner fields = new StringJoiner(",");
    for (Field field : Field.values()) {
      fields.add(quoted(get(field), ','));
    }
    return limit < text.length() ? fields + " " + text.substring(limit) : fields.toString();
  }

  private static String quoted(String value, char separator) {
    boolean plain = value.indexOf(separator) < 0 && value.indexOf('"') < 0;
    return plain ? value : '"' + value.replace("\"", "\"\"") + '"';
  }
}
