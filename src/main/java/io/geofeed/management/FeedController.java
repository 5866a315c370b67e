package io.geofeed.management;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.content.EntryQuery;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/feeds")
class FeedController {
  private final FeedQuery feeds;
  private final EntryQuery entries;
  private final TransactionRunner transactions;

  FeedController(FeedQuery feeds, EntryQuery entries, TransactionRunner transactions) {
    this.feeds = feeds;
    this.entries = entries;
    this.transactions = transactions;
  }

  @GetMapping
  Page<Feed> list(
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "") String state,
      @RequestParam(defaultValue = "") String sort,
      Paging paging) {
    return feeds.list(new FeedQuery.Filter(q, state, sort), paging);
  }

  @GetMapping("/{id}")
  Feed get(@PathVariable long id) {
    return feeds.get(id);
  }

  @GetMapping("/{id}/entries")
  Page<EntryQuery.Item> entries(
      @PathVariable long id, @RequestParam(defaultValue = "") String q, Paging paging) {
    return transactions.snapshot(() -> entries.list(feeds.get(id), q, paging));
  }
}
