package io.geofeed.schedule;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.Problem;
import io.geofeed.database.Sql;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Freshness;
import io.geofeed.jobs.Lease;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** When each feed is due, what has been asked of it, and how its last fetch ended. */
@Repository
public class ScheduleRepository {
  /** What the last stored response said about caching, and the failures since. */
  public record Cached(
      @Nullable String etag,
      @Nullable String lastModified,
      @Nullable Freshness freshness,
      int failures) {}

  /** How far a feed's requested work has come. */
  public record Progress(
      long id,
      boolean enabled,
      long fetchRequested,
      long fetchCompleted,
      long settingsRequested,
      long settingsApplied) {
    public boolean answers(Progress asked) {
      return settingsApplied >= asked.settingsRequested
          && (!enabled || fetchCompleted >= asked.fetchRequested);
    }
  }

  private final JdbcClient jdbc;
  private final Clock clock;
  private final RefreshPolicy policy;

  ScheduleRepository(JdbcClient jdbc, Clock clock, FetchProperties settings) {
    this.jdbc = jdbc;
    this.clock = clock;
    this.policy = new RefreshPolicy(settings, new Random());
  }

  public void requestFetch(long id) {
    jdbc.sql("UPDATE feed SET fetch_requested = fetch_requested + 1 WHERE id = ?")
        .param(id)
        .update();
  }

  public void requestSettings(long id) {
    jdbc.sql("UPDATE feed SET settings_requested = settings_requested + 1 WHERE id = ?")
        .param(id)
        .update();
  }

  /** Asks for a new reading of every feed whose latest file was read under other shared rules. */
  public int requestSettingsUnless(String sharedStamp) {
    return jdbc.sql(
            """
            UPDATE feed SET settings_requested = settings_requested + 1
            WHERE latest_file_id IN (SELECT id FROM feed_file WHERE NOT starts_with(read_with, ?))
            """)
        .param(sharedStamp)
        .update();
  }

  /** Makes the next fetch ask for the whole file. */
  public void forgetValidators(long id) {
    jdbc.sql("UPDATE feed SET etag = NULL, last_modified = NULL WHERE id = ?").param(id).update();
  }

  public List<Progress> progress(Collection<Long> ids) {
    return jdbc.sql(
            """
            SELECT id, enabled, fetch_requested, fetch_completed, settings_requested, settings_applied
            FROM feed WHERE id = ANY (?::bigint[])
            """)
        .param(Sql.array(ids))
        .query(Progress.class)
        .list();
  }

  public Cached cached(long id) {
    return jdbc.sql(
            "SELECT etag, last_modified, lifetime_ms, lifetime_reason, failures FROM feed WHERE id = ?")
        .param(id)
        .query(
            (row, number) -> {
              Long millis = row.getObject("lifetime_ms", Long.class);
              Freshness freshness =
                  millis == null
                      ? null
                      : new Freshness(Duration.ofMillis(millis), row.getString("lifetime_reason"));
              return new Cached(
                  row.getString("etag"),
                  row.getString("last_modified"),
                  freshness,
                  row.getInt("failures"));
            })
        .single();
  }

  /** Records a fetch whose file is stored and usable. */
  public void succeeded(Lease lease, FetchResult result) {
    Cached stored =
        result.body() == null ? cached(lease.feedId()) : new Cached(null, null, null, 0);
    // RFC 9111 section 4.3.4: a 304 replaces the stored fields that it carries, and no others.
    Freshness freshness =
        result.freshness().lifetime() == null
            ? requireNonNullElse(stored.freshness(), result.freshness())
            : result.freshness();
    Duration lifetime = freshness.lifetime();
    fetched(
            lease,
            policy.afterSuccess(freshness),
            """
            last_success_at = :now, failures = 0, error_code = NULL, error_message = NULL, etag = :etag,
            last_modified = :lastModified, lifetime_ms = :lifetime, lifetime_reason = :lifetimeReason
            """)
        .param("etag", result.etag() == null ? stored.etag() : result.etag())
        .param(
            "lastModified",
            result.lastModified() == null ? stored.lastModified() : result.lastModified())
        .param("lifetime", lifetime == null ? null : lifetime.toMillis())
        .param("lifetimeReason", freshness.reason())
        .update();
  }

  /**
   * Records a fetch that gave nothing to serve; {@code error} is null if a stored file says why.
   */
  public void failed(Lease lease, @Nullable Problem error, @Nullable Duration retryAfter) {
    RefreshPolicy.Next next =
        policy.afterFailure(cached(lease.feedId()).failures() + 1, retryAfter);
    fetched(lease, next, "failures = failures + 1").update();
    setError(lease, error);
  }

  public void settingsApplied(Lease lease, @Nullable Problem error) {
    jdbc.sql("UPDATE feed SET settings_applied = ? WHERE id = ?")
        .params(lease.ticket(), lease.feedId())
        .update();
    if (error != null) {
      setError(lease, error);
    }
  }

  private void setError(Lease lease, @Nullable Problem error) {
    jdbc.sql("UPDATE feed SET error_code = ?, error_message = ? WHERE id = ?")
        .param(error == null ? null : error.code())
        .param(error == null ? null : error.message())
        .param(lease.feedId())
        .update();
  }

  private JdbcClient.StatementSpec fetched(
      Lease lease, RefreshPolicy.Next next, String assignments) {
    Instant now = clock.instant();
    return jdbc.sql(
            "UPDATE feed SET fetch_completed = :ticket, last_fetch_at = :now, next_fetch_at = :next,"
                + " next_fetch_reason = :reason, "
                + assignments
                + " WHERE id = :id")
        .param("id", lease.feedId())
        .param("ticket", lease.ticket())
        .param("now", Sql.time(now))
        .param("next", Sql.time(now.plus(next.delay())))
        .param("reason", next.reason());
  }
}
