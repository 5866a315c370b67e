package io.geofeed.format.csv;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a field stands in its line, so that a finding can mark it. Commons CSV tells neither that
 * nor which field has a stray quote.
 *
 * @param start where the field begins, its padding and quotes included
 * @param end where its separator, the comment or the end of the line is
 * @param open where its opening quote is, or -1
 * @param close where its closing quote is, or -1
 * @param badQuote whether a quote is out of place; the span is then the rest of the line
 */
record FieldSpan(int start, int end, int open, int close, boolean badQuote) {

  /** The fields before {@code limit}, where the comment starts. A bad quote ends the list. */
  static List<FieldSpan> locate(String text, char separator, int limit) {
    boolean quotes = text.indexOf('"') >= 0;
    List<FieldSpan> spans = new ArrayList<>(5);
    for (int at = 0; at <= limit; ) {
      FieldSpan span =
          quotes
              ? amongQuotes(text, separator, at, limit)
              : new FieldSpan(at, nextSeparator(text, separator, at, limit), -1, -1, false);
      spans.add(span);
      at = span.end + 1;
    }
    return spans;
  }

  boolean quoted() {
    return open >= 0;
  }

  private static FieldSpan amongQuotes(String text, char separator, int start, int limit) {
    int end = nextSeparator(text, separator, start, limit);
    int open = skipSpace(text, start, end);
    if (open == end || text.charAt(open) != '"') {
      return countQuotes(text, start, end) % 2 == 0
          ? new FieldSpan(start, end, -1, -1, false)
          : bad(text, start);
    }
    int close = text.indexOf('"', open + 1);
    while (close >= 0 && text.startsWith("\"\"", close)) {
      close = text.indexOf('"', close + 2);
    }
    if (close < 0) {
      return bad(text, start);
    }
    end = nextSeparator(text, separator, close, limit);
    return skipSpace(text, close + 1, end) < end
        ? bad(text, start)
        : new FieldSpan(start, end, open, close, false);
  }

  private static FieldSpan bad(String text, int start) {
    return new FieldSpan(start, text.length(), -1, -1, true);
  }

  private static int nextSeparator(String text, char separator, int from, int limit) {
    int at = text.indexOf(separator, from);
    return at < 0 || at > limit ? limit : at;
  }

  private static int skipSpace(String text, int from, int to) {
    int at = from;
    while (at < to && CsvRow.isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static int countQuotes(String text, int from, int to) {
    int count = 0;
    for (int i = from; i < to; i++) {
      count += text.charAt(i) == '"' ? 1 : 0;
    }
    return count;
  }
}
