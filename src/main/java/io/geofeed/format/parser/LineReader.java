package io.geofeed.format.parser;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Steps through a file's lines, however they end, and never holds more than the start of one. */
final class LineReader {
  static final int MAX_BYTES = 4096;
  static final char UNDECODABLE = 0xfffd;

  private final FileEncoding encoding;
  private final Reader reader;
  private final boolean utf8;
  private final boolean extendsAscii;
  private final char[] buffer = new char[4 * MAX_BYTES];
  private int at;
  private int filled;
  private boolean afterCr;

  private int number;
  private String text = "";
  private boolean tooLong;
  private boolean printableAscii;
  private @Nullable Charset recodedFrom;

  LineReader(InputStream in, FileEncoding encoding) throws IOException {
    in.skipNBytes(encoding.markLength());
    this.encoding = encoding;
    this.utf8 = encoding.charset().equals(UTF_8);
    this.extendsAscii = FileEncoding.extendsAscii(encoding.charset());
    // UTF-8 is split as bytes and decoded line by line, so that each line is judged by itself.
    this.reader = new InputStreamReader(in, utf8 ? ISO_8859_1 : encoding.charset());
  }

  /** Moves to the next line that is neither blank nor a comment. */
  boolean next() throws IOException {
    while (nextPhysical()) {
      if (!CsvRow.isBlank(text) || (tooLong && text.indexOf('#') < 0)) {
        return true;
      }
    }
    return false;
  }

  private boolean nextPhysical() throws IOException {
    if (afterCr && (at < filled || refill(0)) && buffer[at] == '\n') {
      at++;
    }
    int length = 0;
    boolean printable = true;
    boolean ended = false;
    while (!ended && (at < filled || refill(length))) {
      length = Math.min(length, at);
      int i = at;
      for (char c; i < filled && (c = buffer[i]) != '\n' && c != '\r'; i++) {
        printable &= c >= ' ' && c < 0x7f;
      }
      length += i - at;
      at = i;
      ended = i < filled;
    }
    length = Math.min(length, at);
    if (!ended && length == 0) {
      return false;
    }
    number++;
    printableAscii = printable;
    tooLong = length > MAX_BYTES;
    decode(length == 0 ? "" : new String(buffer, at - length, Math.min(length, MAX_BYTES)));
    afterCr = ended && buffer[at++] == '\r';
    return true;
  }

  /** Reads on, keeping the start of the line so far: just enough to show that it is too long. */
  private boolean refill(int length) throws IOException {
    int kept = Math.min(length, MAX_BYTES + 1);
    System.arraycopy(buffer, at - length, buffer, 0, kept);
    int read = reader.read(buffer, kept, buffer.length - kept);
    at = kept;
    filled = kept + Math.max(read, 0);
    return read > 0;
  }

  private void decode(String raw) {
    text = raw;
    recodedFrom = null;
    if (!utf8) {
      boolean ascii = printableAscii || raw.chars().allMatch(c -> c < 0x80);
      recodedFrom = ascii && extendsAscii ? null : encoding.charset();
      tooLong |= !ascii && raw.getBytes(UTF_8).length > MAX_BYTES;
    } else if (!printableAscii) {
      byte[] bytes = raw.getBytes(ISO_8859_1);
      text = new String(bytes, UTF_8);
      Charset fallback = encoding.fallback();
      if (fallback != null && undecodableBeforeComment()) {
        text = new String(bytes, fallback);
        recodedFrom = fallback;
      }
    }
  }

  private boolean undecodableBeforeComment() {
    int first = text.indexOf(UNDECODABLE);
    return first >= 0 && text.lastIndexOf('#', first) < 0;
  }

  /** Physical, from 1. */
  int number() {
    return number;
  }

  String text() {
    return text;
  }

  boolean tooLong() {
    return tooLong;
  }

  /** True of nearly every line, which then needs no search for odd characters. */
  boolean printableAscii() {
    return printableAscii;
  }

  /** The charset of this line, if reading it as UTF-8 would not have done. */
  @Nullable Charset recodedFrom() {
    return recodedFrom;
  }
}
