package io.geofeed.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.web.LargeBodyTransfer;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;

/** Writes CSV in which no cell is taken for a formula. */
public final class SpreadsheetWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.ALL).get();

  /**
   * Where a formula could begin: at the start of a cell, and after a semicolon or tab, since many
   * spreadsheets split on those instead and then take no notice of the quotes.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\p{Z}\\p{Cf}\"]*+[=+\\-@＝＋－＠])");

  private final CSVPrinter csv;

  private SpreadsheetWriter(CSVPrinter csv) {
    this.csv = csv;
  }

  /** Sends the rows as a download with this name. */
  public static Mono<Void> send(
      ServerHttpResponse response, String name, Consumer<SpreadsheetWriter> rows) {
    return LargeBodyTransfer.send(
        response,
        new MediaType("text", "csv", UTF_8),
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          // Without the byte-order mark, Excel guesses a legacy code page.
          CSVPrinter csv = FORMAT.print(text.append('\uFEFF'));
          rows.accept(new SpreadsheetWriter(csv));
          csv.flush();
          response
              .getHeaders()
              .set(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
        });
  }

  /** A null cell is left empty. */
  public void row(@Nullable Object... cells) {
    try {
      for (Object cell : cells) {
        csv.print(cell == null ? "" : FORMULA.matcher(cell.toString()).replaceAll("$1'"));
      }
      csv.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
