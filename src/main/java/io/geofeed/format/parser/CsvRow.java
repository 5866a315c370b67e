package io.geofeed.format.parser;

import io.geofeed.format.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * One line split into fields (RFC 4180), without its comment. A CSV library would not say where
 * each field stands in the line, and would let an open quote run on into the next one.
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

  static CsvRow split(String line, char separator) {
    CsvRow row = new CsvRow(line, line, separator).split();
    return row.isWrapped() ? new CsvRow(line, row.cells.get(0).value(), separator).split() : row;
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

  private CsvRow split() {
    boolean quotes = text.indexOf('"') >= 0;
    for (int at = 0; at <= limit; ) {
      int first = at;
      while (quotes
          && first < limit
          && text.charAt(first) != separator
          && isSpace(text.charAt(first))) {
        first++;
      }
      boolean quoted = quotes && first < limit && text.charAt(first) == '"';
      int end = quoted ? addQuoted(at, first) : addPlain(at, quotes);
      if (end < 0) {
        badQuote = true;
        cells.add(new Cell("", at, text.length(), false));
        break;
      }
      at = end + 1;
    }
    return this;
  }

  /** Gives where the field ends, or -1 if its quotes do not pair up. */
  private int addPlain(int start, boolean quotes) {
    int end = nextSeparator(start);
    String value = text.substring(start, end);
    if (quotes && countQuotes(value, value.length()) % 2 != 0) {
      return -1;
    }
    add(value, start, end, false);
    return end;
  }

  private int addQuoted(int start, int open) {
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) {
      return -1;
    }
    int end = close < limit ? nextSeparator(close) : limit;
    for (int i = close + 1; i < end; i++) {
      if (!isSpace(text.charAt(i))) {
        return -1;
      }
    }
    String value = text.substring(open + 1, Math.min(close, limit)).replace("\"\"", "\"");
    boolean padded = open > start || (end > close + 1 && !beforeComment(end));
    add(value, start, close < limit ? end : close + 1, padded);
    return end;
  }

  private int nextSeparator(int from) {
    int at = text.indexOf(separator, from);
    return at < 0 || at > limit ? limit : at;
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

  private static int countQuotes(String text, int before) {
    int count = 0;
    for (int i = 0; i < before; i++) {
      count += text.charAt(i) == '"' ? 1 : 0;
    }
    return count;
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
    return first + at + countQuotes(text, at);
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
