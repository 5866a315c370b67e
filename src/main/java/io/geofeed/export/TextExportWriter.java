package io.geofeed.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.format.Location;
import io.geofeed.index.AnswerWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The formats with one line for each prefix. */
final class TextExportWriter {
  private TextExportWriter() {}

  static void csv(MergedRowSource rows, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    StringBuilder line = new StringBuilder();
    rows.writeEach(
        row -> {
          Location at = row.place().location();
          line.setLength(0);
          CSVFormat.RFC4180.printRecord(
              line,
              row.prefix(),
              at.country(),
              at.region(),
              inert(at.city()),
              inert(at.postalCode()));
          text.append(line);
        });
    text.flush();
  }

  /** A spreadsheet runs no formula that follows a space, and a feed reader trims the space. */
  private static @Nullable String inert(@Nullable String field) {
    return field != null && "=+-@".indexOf(field.charAt(0)) >= 0 ? " " + field : field;
  }

  static void jsonLines(MergedRowSource rows, OutputStream out) {
    AnswerWriter json = new AnswerWriter();
    rows.writeEach(row -> out.write(json.row(row).ascii("\n").take()));
  }
}
