package io.geofeed.status;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.FeedQuery.Totals;
import io.geofeed.index.update.IndexCapacity;
import io.geofeed.index.update.IndexUpdater;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import reactor.core.scheduler.Schedulers;

/** The state of the feeds and of this replica's index, as metrics. */
@Component
class StatusMetrics implements MeterBinder {
  private static final long PATIENCE_MS = 500;

  private final FeedQuery feeds;
  private final IndexUpdater index;
  private final IndexCapacity capacity;
  private volatile List<Totals> lastKnown = List.of();

  /** One query serves all the gauges of a scrape. */
  private final LoadingCache<Boolean, List<Totals>> recent =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofSeconds(1)).build(key -> ask());

  StatusMetrics(FeedQuery feeds, IndexUpdater index, IndexCapacity capacity) {
    this.feeds = feeds;
    this.index = index;
    this.capacity = capacity;
  }

  @Override
  public void bindTo(MeterRegistry registry) {
    for (Feed.State state : Feed.State.values()) {
      Gauge.builder("geofeed.feeds", () -> count(state))
          .description("Registered feeds")
          .tag("state", state.label())
          .register(registry);
    }
    Gauge.builder("geofeed.feeds.stale", () -> OverviewQuery.ofEnabled(totals(), Totals::stale))
        .description("Enabled feeds whose data is stale")
        .register(registry);
    Gauge.builder("geofeed.versions.held", () -> OverviewQuery.ofEnabled(totals(), Totals::held))
        .description("Versions of enabled feeds that wait for review")
        .register(registry);
    Gauge.builder("geofeed.entries", onceLoaded(() -> (double) index.current().entries()))
        .description("Entries in this replica's index")
        .register(registry);
    Gauge.builder("geofeed.index.age", () -> index.age().toMillis() / 1000.0)
        .description("Time since the index was last known to match the database")
        .baseUnit("seconds")
        .register(registry);
    Gauge.builder("geofeed.index.used", onceLoaded(capacity::used))
        .description("The share of the index's room in the heap that is taken")
        .baseUnit("ratio")
        .register(registry);
  }

  private long count(Feed.State state) {
    return totals().stream()
        .filter(total -> total.state().equals(state.label()))
        .mapToLong(Totals::feeds)
        .sum();
  }

  private List<Totals> totals() {
    return recent.get(true);
  }

  /** If the database is slow or away, the last answer stands, so that no alert ends by mistake. */
  private List<Totals> ask() {
    return CompletableFuture.runAsync(
            () -> lastKnown = feeds.totals(), Schedulers.boundedElastic()::schedule)
        .orTimeout(PATIENCE_MS, TimeUnit.MILLISECONDS)
        .handle((done, failure) -> lastKnown)
        .join();
  }

  private static Supplier<Number> onceLoaded(DoubleSupplier value) {
    return () -> {
      try {
        return value.getAsDouble();
      } catch (ServiceException stillLoading) {
        return 0;
      }
    };
  }
}
