package io.geofeed.review;

import io.geofeed.audit.Actor;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1")
@Tag(name = "Review")
class FindingController {
  record Marked(long changed) {}

  private final FeedQuery feeds;
  private final FindingSearch search;
  private final FindingReviewRepository reviews;
  private final FindingCsvWriter csv;

  FindingController(
      FeedQuery feeds,
      FindingSearch search,
      FindingReviewRepository reviews,
      FindingCsvWriter csv) {
    this.feeds = feeds;
    this.search = search;
    this.reviews = reviews;
    this.csv = csv;
  }

  @GetMapping("/feeds/{feedId}/findings")
  @Operation(summary = "List the findings of the latest file read")
  Page<FindingSearch.Item> ofFeed(
      @PathVariable long feedId,
      @ParameterObject FindingFilter filter,
      @ParameterObject Paging paging) {
    return findings(filter.withFeed(feedId), paging);
  }

  @GetMapping("/feeds/{feedId}/findings/counts")
  @Operation(summary = "Count a feed's findings by code, those beyond the cap too")
  Page<FindingSearch.Count> countsOfFeed(@PathVariable long feedId) {
    return new Page<>(search.counts(feeds.get(feedId).id()), null);
  }

  @GetMapping("/findings")
  @Operation(summary = "List the findings of all enabled feeds")
  Page<FindingSearch.Item> findings(
      @ParameterObject FindingFilter filter, @ParameterObject Paging paging) {
    return search.list(checked(filter), paging);
  }

  @GetMapping("/findings/counts")
  @Operation(summary = "Count the findings of all enabled feeds by code")
  Page<FindingSearch.Count> counts() {
    return new Page<>(search.counts(null), null);
  }

  @GetMapping("/findings.csv")
  @Operation(summary = "Download findings, safe to open in a spreadsheet")
  Mono<Void> download(@ParameterObject FindingFilter filter, ServerHttpResponse response) {
    return csv.send(checked(filter), response);
  }

  @PostMapping("/findings/review")
  @Operation(summary = "Mark the matching findings as reviewed")
  Marked review(@ParameterObject FindingFilter filter, Actor actor) {
    return new Marked(reviews.mark(checked(filter), true, actor));
  }

  @PostMapping("/findings/reopen")
  @Operation(summary = "Mark the matching findings as new again")
  Marked reopen(@ParameterObject FindingFilter filter, Actor actor) {
    return new Marked(reviews.mark(checked(filter), false, actor));
  }

  private FindingFilter checked(FindingFilter filter) {
    Long feedId = filter.feedId();
    return feedId == null ? filter : filter.withFeed(feeds.get(feedId).id());
  }
}
