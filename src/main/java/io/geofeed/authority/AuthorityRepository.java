package io.geofeed.authority;

import io.geofeed.database.Sql;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** When each feed's authority was checked by RDAP, how that went, and when it is due again. */
@Repository
public class AuthorityRepository {
  /** A feed's checks. A feed that the dumps alone vouch for has no {@code nextCheckAt}. */
  public record State(
      @Nullable Instant checkedAt,
      @Nullable Instant nextCheckAt,
      @Nullable Instant askedAt,
      @Nullable String error,
      boolean drawn) {}

  private final JdbcClient jdbc;
  private final Clock clock;

  AuthorityRepository(JdbcClient jdbc, Clock clock) {
    this.jdbc = jdbc;
    this.clock = clock;
  }

  public State of(long feedId) {
    return jdbc.sql(
            """
            SELECT registry_checked_at AS checked_at, registry_check_at AS next_check_at, registry_asked_at AS asked_at,
                   registry_error AS error, registry_claim IS NOT NULL AS drawn
            FROM feed WHERE id = ?
            """)
        .param(feedId)
        .query(State.class)
        .single();
  }

  /** Makes a check due that takes no cached answer. */
  public void request(long feedId) {
    jdbc.sql("UPDATE feed SET registry_check_at = :now, registry_asked_at = :now WHERE id = :id")
        .param("now", Sql.time(clock.instant()))
        .param("id", feedId)
        .update();
  }

  /** Makes a check due as for a feed that never had one: its URL or its setting has changed. */
  public void restart(long feedId) {
    jdbc.sql(
            "UPDATE feed SET registry_check_at = ?, registry_checked_at = NULL, registry_claim = NULL, registry_error = NULL WHERE id = ?")
        .params(Sql.time(clock.instant()), feedId)
        .update();
  }

  void schedule(long feedId, @Nullable Instant next, @Nullable String error) {
    jdbc.sql("UPDATE feed SET registry_check_at = ?::timestamptz, registry_error = ? WHERE id = ?")
        .param(next == null ? null : Sql.time(next))
        .param(error)
        .param(feedId)
        .update();
  }

  /** Records a check that had an answer to every query, if only an old one. */
  void checked(long feedId, Instant asOf) {
    jdbc.sql(
            """
            UPDATE feed SET registry_checked_at = ?,
              error_code = nullif(error_code, 'registry-unavailable'),
              error_message = CASE WHEN error_code <> 'registry-unavailable' THEN error_message END
            WHERE id = ?
            """)
        .params(Sql.time(asOf), feedId)
        .update();
  }

  /** Has the feed's files read again, since their findings quote objects that have changed. */
  void outdateReadings(long feedId) {
    jdbc.sql(
            "UPDATE feed SET settings_requested = settings_requested + 1 WHERE id = ? AND latest_file_id IS NOT NULL")
        .param(feedId)
        .update();
    jdbc.sql("UPDATE feed_file SET read_with = 'outdated' WHERE feed_id = ? AND read_with <> ''")
        .param(feedId)
        .update();
  }
}
