package io.geofeed.review.comparison;

import io.geofeed.common.Paging;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/feeds/{id}")
class ComparisonController {
  private final ComparisonQuery query;
  private final ComparisonCsvWriter csv;

  ComparisonController(ComparisonQuery query, ComparisonCsvWriter csv) {
    this.query = query;
    this.csv = csv;
  }

  @GetMapping("/comparison")
  Comparison compare(@PathVariable long id, ComparisonFilter filter, Paging paging) {
    return query.of(id, filter, paging);
  }

  @GetMapping("/comparison.csv")
  Mono<Void> download(@PathVariable long id, ComparisonFilter filter, ServerHttpResponse response) {
    return csv.send(id, filter, response);
  }
}
