package io.geofeed.review;

import io.geofeed.audit.Actor;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
@RequestMapping("/api/v1")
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
  Page<FindingSearch.Item> ofFeed(@PathVariable long feedId, FindingFilter filter, Paging paging) {
    return findings(filter.withFeed(feedId), paging);
  }

  @GetMapping("/feeds/{feedId}/findings/counts")
  Page<FindingSearch.Count> countsOfFeed(@PathVariable long feedId) {
    return new Page<>(search.counts(feeds.get(feedId).id()), null);
  }

  @GetMapping("/findings")
  Page<FindingSearch.Item> findings(FindingFilter filter, Paging paging) {
    return search.list(checked(filter), paging);
  }

  @GetMapping("/findings/counts")
  Page<FindingSearch.Count> counts() {
    return new Page<>(search.counts(null), null);
  }

  @GetMapping("/findings.csv")
  Mono<Void> download(FindingFilter filter, ServerHttpResponse response) {
    return csv.send(checked(filter), response);
  }

  @PostMapping("/findings/review")
  Marked review(FindingFilter filter, Actor actor) {
    return new Marked(reviews.mark(checked(filter), true, actor));
  }

  @PostMapping("/findings/reopen")
  Marked reopen(FindingFilter filter, Actor actor) {
    return new Marked(reviews.mark(checked(filter), false, actor));
  }

  private FindingFilter checked(FindingFilter filter) {
    Long feedId = filter.feedId();
    return feedId == null ? filter : filter.withFeed(feeds.get(feedId).id());
  }
}
