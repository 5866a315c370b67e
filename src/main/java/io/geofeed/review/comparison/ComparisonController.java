package io.geofeed.review.comparison;

import io.geofeed.common.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1/feeds/{id}")
@Tag(name = "Review")
class ComparisonController {
  private final ComparisonQuery query;
  private final ComparisonCsvWriter csv;

  ComparisonController(ComparisonQuery query, ComparisonCsvWriter csv) {
    this.query = query;
    this.csv = csv;
  }

  @GetMapping("/comparison")
  @Operation(summary = "List where a feed differs from the base, by country pair and by row")
  Comparison compare(
      @PathVariable long id,
      @ParameterObject ComparisonFilter filter,
      @ParameterObject Paging paging) {
    return query.of(id, filter, paging);
  }

  @GetMapping("/comparison.csv")
  @Operation(summary = "Download the rows that differ from the base, safe to open in a spreadsheet")
  Mono<Void> download(
      @PathVariable long id,
      @ParameterObject ComparisonFilter filter,
      ServerHttpResponse response) {
    return csv.send(id, filter, response);
  }
}
