package io.geofeed.format.csv;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Has Apache Commons CSV decode one line at a time. A parser is kept for each separator, since each
 * new one allocates a large buffer. Not thread-safe.
 */
final class CsvDecoder {
  private final LineInput input = new LineInput();
  private final Map<Character, Iterator<CSVRecord>> parsers = new HashMap<>();

  /** The line must be valid RFC 4180, and have no line break. */
  CSVRecord decode(String line, char separator) {
    input.offer(line + "\n");
    return parsers.computeIfAbsent(separator, this::newParser).next();
  }

  private Iterator<CSVRecord> newParser(char separator) {
    try {
      return CSVFormat.RFC4180.builder().setDelimiter(separator).get().parse(input).iterator();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the line that was offered last. */
  private static final class LineInput extends Reader {
    private String line = "";
    private int at;

    void offer(String next) {
      line = next;
      at = 0;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      int count = Math.min(length, line.length() - at);
      line.getChars(at, at + count, buffer, offset);
      at += count;
      return at == line.length() && count == 0 ? -1 : count;
    }

    @Override
    public void close() {}
  }
}
