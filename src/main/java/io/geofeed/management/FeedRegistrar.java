package io.geofeed.management;

import io.geofeed.authority.ScopeUpdater;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.jobs.LeaseRepository;
import io.geofeed.schedule.ScheduleRepository;
import java.time.Duration;
import java.util.Optional;
import org.springframework.stereotype.Component;

/** Adds and removes feeds, for operators and discovery alike. The caller has a transaction. */
@Component
public class FeedRegistrar {
  private final FeedRepository feeds;
  private final ScheduleRepository schedule;
  private final ScopeUpdater scopes;
  private final LeaseRepository leases;

  FeedRegistrar(
      FeedRepository feeds,
      ScheduleRepository schedule,
      ScopeUpdater scopes,
      LeaseRepository leases) {
    this.feeds = feeds;
    this.schedule = schedule;
    this.scopes = scopes;
    this.leases = leases;
  }

  /** Gives the new feed's id, or nothing if its URL is registered already. */
  public Optional<Long> add(FeedSettings settings, Feed.Origin origin, Duration firstFetchIn) {
    Optional<Long> id = feeds.insert(settings, origin);
    id.ifPresent(feedId -> schedule.add(feedId, firstFetchIn));
    return id;
  }

  /** The caller holds the feed's lock. */
  public void remove(FeedRegistration feed) {
    scopes.forget(feed);
    leases.revoke(feed.id());
    feeds.delete(feed.id());
  }
}
