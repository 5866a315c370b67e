package io.geofeed.admin;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.audit.Actor;
import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import io.geofeed.review.FindingCsvWriter;
import io.geofeed.review.FindingFilter;
import io.geofeed.review.FindingReviewRepository;
import io.geofeed.review.FindingSearch;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import reactor.core.publisher.Mono;

/** The queue of rejected lines, of one feed or of all. */
@Controller
@RequestMapping("/admin/findings")
class FindingsPage {
  private static final int PAGE_SIZE = 50;

  /** The page's query. Unless it says otherwise, the page shows the errors that are new. */
  record Query(
      @Nullable Long feed,
      String severity,
      @Nullable String code,
      @Nullable String q,
      String show,
      @Nullable String after) {
    Query {
      severity = requireNonNullElse(severity, "error");
      show = requireNonNullElse(show, "new");
    }

    FindingFilter filter() {
      Boolean reviewed = show.equals("all") ? null : show.equals("reviewed");
      return new FindingFilter(
          feed, severity.equals("all") ? null : severity, code, q, reviewed, null);
    }

    /** How many of a kind of finding this query shows, leaving its code and search aside. */
    public long shown(FindingSearch.Count count) {
      if (!severity.equals("all") && !severity.equals(count.severity())) {
        return 0;
      }
      return switch (show) {
        case "all" -> count.stored();
        case "reviewed" -> count.reviewed();
        default -> count.stored() - count.reviewed();
      };
    }
  }

  /** One finding, or else all that the query matches. */
  record Mark(boolean reviewed, @Nullable Long findingFeed, @Nullable UUID finding) {}

  private final FeedQuery feeds;
  private final FindingSearch search;
  private final FindingReviewRepository reviews;
  private final FindingCsvWriter csv;

  FindingsPage(
      FeedQuery feeds,
      FindingSearch search,
      FindingReviewRepository reviews,
      FindingCsvWriter csv) {
    this.feeds = feeds;
    this.search = search;
    this.reviews = reviews;
    this.csv = csv;
  }

  @GetMapping
  String show(@ModelAttribute("query") Query query, Model model) {
    List<FindingSearch.Count> counts = search.counts(query.feed());
    model.addAttribute("feed", query.feed() == null ? null : feeds.get(query.feed()));
    model.addAttribute("counts", counts.stream().filter(count -> query.shown(count) > 0).toList());
    model.addAttribute("stored", counts.stream().mapToLong(FindingSearch.Count::stored).sum());
    model.addAttribute(
        "beyondCap", counts.stream().mapToLong(count -> count.count() - count.stored()).sum());
    model.addAttribute("page", search.list(query.filter(), new Paging(PAGE_SIZE, query.after())));
    return "admin/findings";
  }

  @PostMapping
  String mark(Query query, Mark mark, Actor actor, ServerHttpRequest request) {
    boolean single = mark.finding() != null;
    reviews.mark(
        single
            ? new FindingFilter(mark.findingFeed(), null, null, null, null, mark.finding())
            : query.filter(),
        mark.reviewed(),
        actor);
    CurrentPage here = CurrentPage.of(request);
    return (mark.reviewed() ? Notice.REVIEWED : Notice.REOPENED)
        .redirect(single ? here.again() : here.with("after", null));
  }

  @GetMapping(params = "download")
  Mono<Void> download(Query query, ServerHttpResponse response) {
    return csv.send(query.filter(), response);
  }
}
