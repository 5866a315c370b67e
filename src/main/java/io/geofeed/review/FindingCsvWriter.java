package io.geofeed.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.web.LargeBodyTransfer;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Findings as a file to send to a publisher, who will open it in a spreadsheet. */
@Component
public class FindingCsvWriter {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180
          .builder()
          .setQuoteMode(QuoteMode.ALL)
          .setHeader("feed", "line", "severity", "code", "message", "text", "suggestion")
          .get();

  /**
   * Where a formula could begin: at the start of a cell, and after a semicolon or tab, since many
   * spreadsheets split on those instead and then take no notice of the quotes.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\\p{Z}\\p{Cf}\"]*+[=+\\-@＝＋－＠])");

  private final FindingSearch search;
  private final TransactionRunner transactions;

  FindingCsvWriter(FindingSearch search, TransactionRunner transactions) {
    this.search = search;
    this.transactions = transactions;
  }

  public Mono<Void> send(FindingFilter filter, ServerHttpResponse response) {
    String name =
        filter.feedId() == null ? "findings.csv" : "findings-feed-" + filter.feedId() + ".csv";
    return LargeBodyTransfer.send(
        response,
        new MediaType("text", "csv", UTF_8),
        out -> {
          transactions.snapshot(() -> write(filter, out));
          response
              .getHeaders()
              .set(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + "\"");
        });
  }

  private long write(FindingFilter filter, OutputStream out) {
    try {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
      // Without the byte-order mark, Excel guesses a legacy code page.
      CSVPrinter csv = FORMAT.print(text.append('\uFEFF'));
      String after = null;
      do {
        Page<FindingSearch.Item> page = search.list(filter, new Paging(Paging.MAX_LIMIT, after));
        for (FindingSearch.Item item : page.items()) {
          csv.printRecord(
              inert(item.feedUrl()),
              item.line(),
              item.severity(),
              item.code(),
              inert(item.message()),
              inert(item.text()),
              inert(item.suggestion()));
        }
        after = page.next();
      } while (after != null);
      csv.flush();
      return csv.getRecordCount();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String inert(@Nullable String cell) {
    return cell == null ? "" : FORMULA.matcher(cell).replaceAll("$1'");
  }
}
