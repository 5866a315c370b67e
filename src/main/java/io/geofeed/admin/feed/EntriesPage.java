package io.geofeed.admin.feed;

import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.content.EntryQuery;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;

/** The entries that a feed has in service. */
@Controller
class EntriesPage {
  private final FeedQuery feeds;
  private final EntryQuery entries;
  private final TransactionRunner transactions;

  EntriesPage(FeedQuery feeds, EntryQuery entries, TransactionRunner transactions) {
    this.feeds = feeds;
    this.entries = entries;
    this.transactions = transactions;
  }

  @GetMapping("/admin/feeds/{id:\\d+}/entries")
  String show(
      @PathVariable long id,
      @RequestParam(defaultValue = "") String q,
      Paging paging,
      Model model) {
    return transactions.snapshot(
        () -> {
          Feed feed = feeds.get(id);
          model.addAttribute("feed", feed);
          model.addAttribute("entries", entries.list(feed, q, paging));
          return "admin/entries";
        });
  }
}
