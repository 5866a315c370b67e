package io.geofeed.schedule;

import io.geofeed.common.Messages;
import io.geofeed.database.Sql;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Validators;
import io.geofeed.fetch.header.ChainFreshness;
import io.geofeed.fetch.header.Freshness;
import io.geofeed.jobs.Backoff;
import io.geofeed.jobs.Lease;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** When each feed is to be fetched, and what its last response said about caching. */
@Repository
public class ScheduleRepository {
  /** What the last stored response said about caching, and the failed fetches since. */
  public record CacheState(Validators validators, Freshness freshness, int failures) {}

  private final JdbcClient jdbc;
  private final Clock clock;
  private final RefreshPolicy policy;
  private final Duration discoveredInterval;

  ScheduleRepository(
      JdbcClient jdbc,
      Clock clock,
      FetchProperties properties,
      DiscoveredFeedProperties discovered) {
    this.discoveredInterval = discovered.minInterval();
    this.jdbc = jdbc;
    this.clock = clock;
    this.policy = new RefreshPolicy(properties, new Random());
  }

  /** Schedules a new feed's first fetch. With no delay, it counts as requested. */
  public void add(long feedId, Duration delay) {
    jdbc.sql(
            "INSERT INTO feed_schedule (feed_id, fetch_requested, next_fetch_at, next_fetch_reason) VALUES (?, ?, ?, ?)")
        .params(
            feedId,
            delay.isZero() ? 1 : 0,
            Sql.time(clock.instant().plus(delay)),
            delay.isZero() ? "the feed is new" : "first fetches are spread out")
        .update();
  }

  public void requestFetch(long feedId) {
    jdbc.sql("UPDATE feed_schedule SET fetch_requested = fetch_requested + 1 WHERE feed_id = ?")
        .param(feedId)
        .update();
  }

  /** Makes the next fetch ask for the whole file. */
  public void forgetValidators(long feedId) {
    jdbc.sql("UPDATE feed_schedule SET validators = NULL WHERE feed_id = ?").param(feedId).update();
  }

  /** For a feed that is no longer fetched, and so can be neither stale nor backing off. */
  public void forgetFetches(long feedId) {
    jdbc.sql(
            "UPDATE feed_schedule SET last_fetch_at = NULL, last_success_at = NULL, failures = 0 WHERE feed_id = ?")
        .param(feedId)
        .update();
  }

  public CacheState cacheState(long feedId) {
    return jdbc.sql("SELECT * FROM feed_schedule WHERE feed_id = ?")
        .param(feedId)
        .query(
            (row, number) -> {
              Long millis = row.getObject("lifetime_ms", Long.class);
              Freshness freshness =
                  millis == null
                      ? Freshness.NONE
                      : new Freshness(Duration.ofMillis(millis), row.getString("lifetime_reason"));
              return new CacheState(
                  Validators.decode(row.getString("validators")),
                  freshness,
                  row.getInt("failures"));
            })
        .single();
  }

  /** Records a fetch whose file is stored and usable. */
  public void succeeded(Lease lease, FetchResult result) {
    ChainFreshness freshness =
        result.body() == null
            ? result.freshness().renewing(cacheState(lease.feedId()).freshness())
            : result.freshness();
    Duration lifetime = freshness.stated().lifetime();
    ended(
            lease,
            policy.afterSuccess(freshness.remaining()),
            """
            last_success_at = :now, failures = 0, validators = :validators,
            lifetime_ms = :lifetime, lifetime_reason = :lifetimeReason
            """)
        .param("validators", result.validators().encode())
        .param("lifetime", lifetime == null ? null : lifetime.toMillis())
        .param("lifetimeReason", freshness.stated().reason())
        .update();
  }

  /** Records a fetch whose file waits for the registries. It stays pending. */
  public void deferred(Lease lease) {
    jdbc.sql("UPDATE feed_schedule SET last_fetch_at = ? WHERE feed_id = ?")
        .params(Sql.time(clock.instant()), lease.feedId())
        .update();
  }

  /** Records a fetch for which the publisher gave nothing to serve. */
  public void publisherFailed(Lease lease, @Nullable Duration retryAfter) {
    RefreshPolicy.Next next =
        policy.afterFailure(cacheState(lease.feedId()).failures() + 1, retryAfter);
    ended(lease, next, "failures = failures + 1").update();
  }

  /** Records a fetch that failed for a fault of the service, which backs off from seconds. */
  public void serviceFailed(Lease lease) {
    ended(
            lease,
            new RefreshPolicy.Next(
                Backoff.after(lease.attempt()), "the service could not finish the last fetch"),
            "failures = failures")
        .update();
  }

  private JdbcClient.StatementSpec ended(
      Lease lease, RefreshPolicy.Next wanted, String assignments) {
    RefreshPolicy.Next next =
        wanted.delay().compareTo(discoveredInterval) < 0 && isDiscovered(lease.feedId())
            ? new RefreshPolicy.Next(
                discoveredInterval,
                wanted.reason()
                    + ", but a discovered feed waits for at least "
                    + Messages.of(discoveredInterval))
            : wanted;
    Instant now = clock.instant();
    return jdbc.sql(
            "UPDATE feed_schedule SET fetch_completed = :ticket, last_fetch_at = :now, next_fetch_at = :next,"
                + " next_fetch_reason = :reason, "
                + assignments
                + " WHERE feed_id = :id")
        .param("id", lease.feedId())
        .param("ticket", lease.ticket())
        .param("now", Sql.time(now))
        .param("next", Sql.time(now.plus(next.delay())))
        .param("reason", next.reason());
  }

  private boolean isDiscovered(long feedId) {
    return jdbc.sql("SELECT origin = 'discovery' FROM feed_settings WHERE id = ?")
        .param(feedId)
        .query(Boolean.class)
        .single();
  }
}
