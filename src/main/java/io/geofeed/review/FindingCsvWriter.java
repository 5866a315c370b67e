package io.geofeed.review;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Findings as a file to send to a publisher, who will open it in a spreadsheet. */
@Component
public class FindingCsvWriter {
  private final FindingSearch search;
  private final TransactionRunner transactions;

  FindingCsvWriter(FindingSearch search, TransactionRunner transactions) {
    this.search = search;
    this.transactions = transactions;
  }

  public Mono<Void> send(FindingFilter filter, ServerHttpResponse response) {
    String name =
        filter.feedId() == null ? "findings.csv" : "findings-feed-" + filter.feedId() + ".csv";
    return SpreadsheetWriter.send(
        response, name, sheet -> transactions.snapshot(() -> write(filter, sheet)));
  }

  private SpreadsheetWriter write(FindingFilter filter, SpreadsheetWriter sheet) {
    sheet.row("feed", "line", "severity", "code", "message", "text", "suggestion");
    String after = null;
    do {
      Page<FindingSearch.Item> page = search.list(filter, new Paging(Paging.MAX_LIMIT, after));
      for (FindingSearch.Item item : page.items()) {
        sheet.row(
            item.feedUrl(),
            item.line(),
            item.severity(),
            item.code(),
            item.message(),
            item.text(),
            item.suggestion());
      }
      after = page.next();
    } while (after != null);
    return sheet;
  }
}
