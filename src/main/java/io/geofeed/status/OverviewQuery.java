package io.geofeed.status;

import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedSearch;
import io.geofeed.index.update.IndexUpdater;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Gathers the {@link Overview}. */
@Component
public class OverviewQuery {
  private final FeedSearch feeds;
  private final IndexUpdater index;

  OverviewQuery(FeedSearch feeds, IndexUpdater index) {
    this.feeds = feeds;
    this.index = index;
  }

  public Overview get() {
    List<FeedSearch.Totals> totals = feeds.totals();
    Map<String, Long> byState = new LinkedHashMap<>();
    Stream.of(Feed.State.values()).forEach(state -> byState.put(state.label(), 0L));
    totals.forEach(total -> byState.put(total.state(), total.feeds()));
    return new Overview(
        totals.stream().mapToLong(FeedSearch.Totals::feeds).sum(),
        byState,
        ofEnabled(totals, FeedSearch.Totals::entries),
        ofEnabled(totals, FeedSearch.Totals::rejected),
        ofEnabled(totals, FeedSearch.Totals::newRejections),
        ofEnabled(totals, FeedSearch.Totals::withNewRejections),
        ofEnabled(totals, FeedSearch.Totals::stale),
        ofEnabled(totals, FeedSearch.Totals::held),
        index.current().entriesByCountry());
  }

  static long ofEnabled(List<FeedSearch.Totals> totals, ToLongFunction<FeedSearch.Totals> field) {
    return totals.stream()
        .filter(total -> !total.state().equals(Feed.State.DISABLED.label()))
        .mapToLong(field)
        .sum();
  }
}
