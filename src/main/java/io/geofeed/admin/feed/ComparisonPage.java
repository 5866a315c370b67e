package io.geofeed.admin.feed;

import io.geofeed.base.BaseDatabaseHolder;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.base.source.BaseCopy;
import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import io.geofeed.review.comparison.ComparisonCsvWriter;
import io.geofeed.review.comparison.ComparisonFilter;
import io.geofeed.review.comparison.ComparisonQuery;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import reactor.core.publisher.Mono;

/** Where a feed differs from the base. */
@Controller
@RequestMapping("/admin/feeds/{id:\\d+}/comparison")
class ComparisonPage {
  private static final int PAGE_SIZE = 50;

  private final FeedQuery feeds;
  private final BaseDatabaseHolder bases;
  private final ComparisonQuery comparisons;
  private final ComparisonCsvWriter csv;

  ComparisonPage(
      FeedQuery feeds,
      BaseDatabaseHolder bases,
      ComparisonQuery comparisons,
      ComparisonCsvWriter csv) {
    this.feeds = feeds;
    this.bases = bases;
    this.comparisons = comparisons;
    this.csv = csv;
  }

  @GetMapping
  String show(
      @PathVariable long id,
      @ModelAttribute("filter") ComparisonFilter filter,
      @RequestParam(defaultValue = "") String after,
      Model model) {
    model.addAttribute("feed", feeds.get(id));
    BaseSnapshot base = bases.current();
    if (!base.isEmpty()) {
      model.addAttribute("comparison", comparisons.of(id, filter, new Paging(PAGE_SIZE, after)));
      model.addAttribute(
          "credits", base.bases().stream().map(BaseCopy::attribution).distinct().toList());
    }
    return "admin/comparison";
  }

  @GetMapping(params = "download")
  Mono<Void> download(@PathVariable long id, ComparisonFilter filter, ServerHttpResponse response) {
    return csv.send(id, filter, response);
  }
}
