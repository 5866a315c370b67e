package io.geofeed.management;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.content.EntryQuery;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/feeds")
@Tag(name = "Feeds")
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
  @Operation(summary = "List feeds; q searches URLs and names")
  Page<Feed> list(
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "") String state,
      @RequestParam(defaultValue = "") String sort,
      @ParameterObject Paging paging) {
    return feeds.list(new FeedQuery.Filter(q, state, sort), paging);
  }

  @GetMapping("/{id}")
  @Operation(summary = "Get a feed")
  Feed get(@PathVariable long id) {
    return feeds.get(id);
  }

  @GetMapping("/{id}/entries")
  @Operation(summary = "List the entries in service; q is an address, a prefix or text")
  Page<EntryQuery.Item> entries(
      @PathVariable long id,
      @RequestParam(defaultValue = "") String q,
      @ParameterObject Paging paging) {
    return transactions.snapshot(() -> entries.list(feeds.get(id), q, paging));
  }
}
