package io.geofeed.review.comparison;

import io.geofeed.format.Location;
import io.geofeed.review.SpreadsheetWriter;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** The rows that differ, as a file to send to the base's vendor. */
@Component
public class ComparisonCsvWriter {
  private final ComparisonQuery query;

  ComparisonCsvWriter(ComparisonQuery query) {
    this.query = query;
  }

  public Mono<Void> send(long feedId, ComparisonFilter filter, ServerHttpResponse response) {
    return SpreadsheetWriter.send(
        response,
        "comparison-feed-" + feedId + ".csv",
        sheet -> {
          sheet.row(
              "line",
              "prefix",
              "differs",
              "feed_country",
              "feed_region",
              "feed_city",
              "base_country",
              "base_region",
              "base_city");
          query.forEach(feedId, filter, row -> write(row, sheet));
        });
  }

  private static void write(Comparison.Row row, SpreadsheetWriter sheet) {
    Location feed = row.feed();
    Location base = row.base();
    sheet.row(
        row.line(),
        row.prefix(),
        row.differs().label(),
        feed.country(),
        feed.region(),
        feed.city(),
        base.country(),
        base.region(),
        base.city());
  }
}
