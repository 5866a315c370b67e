package io.geofeed.base.asn;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.PlainText;
import io.geofeed.ip.AsNumber;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows of first address, last address, AS and name: with commas, or with iptoasn's tabs,
 * where a country comes before the name. One bad row fails the file, since it may be damaged.
 */
record AsnTextReader(Path file) implements AsnRowSource {
  private static final int MAX_LINE = 4096;

  @Override
  public String type() {
    return "AS ranges";
  }

  @Override
  public @Nullable Instant builtAt() {
    return null;
  }

  @Override
  public void read(Sink sink) throws IOException {
    try (Reader in = new InputStreamReader(Files.newInputStream(file), UTF_8)) {
      char[] buffer = new char[1 << 16];
      StringBuilder line = new StringBuilder();
      int number = 1;
      for (int count; (count = in.read(buffer)) >= 0; ) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            readRow(line.toString(), number++, sink);
            line.setLength(0);
          } else if (line.append(buffer[i]).length() > MAX_LINE) {
            throw new IOException("Line " + number + " is too long for a row of an AS table");
          }
        }
      }
      if (!line.isEmpty()) {
        readLastRow(line.toString(), number, sink);
      }
    }
  }

  /** A file that is cut within an AS number would otherwise give the range to another AS. */
  private static void readLastRow(String line, int number, Sink sink) throws IOException {
    if (!line.startsWith("#") && line.split("[,\\t]", -1).length == 3) {
      throw new IOException("It seems to be cut off in line " + number);
    }
    readRow(line, number, sink);
  }

  private static void readRow(String text, int number, Sink sink) throws IOException {
    String line = (text.startsWith("\uFEFF") ? text.substring(1) : text).strip();
    if (line.isEmpty() || line.startsWith("#")) {
      return;
    }
    int tab = line.indexOf('\t');
    int comma = line.indexOf(',');
    String[] fields =
        tab >= 0 && (comma < 0 || tab < comma) ? line.split("\t", 5) : line.split(",", 4);
    IpAddress first = IpAddress.tryParse(unquoted(fields[0]));
    IpAddress last = fields.length < 3 ? null : IpAddress.tryParse(unquoted(fields[1]));
    long asn = fields.length < 3 ? -1 : AsNumber.parse(unquoted(fields[2]));
    if (number == 1 && fields.length >= 3 && first == null && last == null && asn < 0) {
      // A header.
      return;
    }
    if (first == null
        || last == null
        || asn < 0
        || first.v6() != last.v6()
        || first.compareTo(last) > 0) {
      throw new IOException(
          "Line "
              + number
              + " is not a first address, a last address and an AS number: "
              + PlainText.cited(line));
    }
    sink.accept(
        new IpRange(first, last),
        asn,
        fields.length > 3 ? unquoted(fields[fields.length - 1]) : "");
  }

  /** Only the name, which comes last, can hold a separator. */
  private static String unquoted(String field) {
    String text = field.strip();
    return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1).replace("\"\"", "\"")
        : text;
  }
}
