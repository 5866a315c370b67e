package io.geofeed.audit;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.RetentionProperties;
import io.geofeed.database.Sql;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The record of changes. An event commits with the change that it describes. */
@Repository
public class AuditLog {
  private static final int MAX_DETAIL = 4000;

  public record Event(
      long id,
      Instant at,
      String actor,
      @Nullable String address,
      String action,
      @Nullable Long feedId,
      String detail) {}

  private final JdbcClient jdbc;
  private final Clock clock;

  private final Duration kept;

  AuditLog(JdbcClient jdbc, Clock clock, RetentionProperties retention) {
    this.kept = retention.audit();
    this.jdbc = jdbc;
    this.clock = clock;
  }

  /** Also deletes some events that are past their retention. */
  public void record(Actor actor, String action, @Nullable Long feedId, String detail) {
    jdbc.sql(
            "DELETE FROM audit_event WHERE id IN (SELECT id FROM audit_event WHERE at < ? ORDER BY at LIMIT 100 FOR UPDATE SKIP LOCKED)")
        .param(Sql.time(clock.instant().minus(kept)))
        .update();
    jdbc.sql(
            "INSERT INTO audit_event (at, actor, address, action, feed_id, detail) VALUES (?, ?, ?, ?, ?, left(?, ?))")
        .param(Sql.time(clock.instant()))
        .param(actor.name())
        .param(actor.address())
        .param(action)
        .param(feedId)
        .param(detail)
        .param(MAX_DETAIL)
        .update();
  }

  /** Newest first, of one feed or of all. */
  public Page<Event> list(@Nullable Long feedId, Paging paging) {
    return paging.page(
        jdbc.sql(
                "SELECT * FROM audit_event WHERE id < :after AND (:feed::bigint IS NULL OR feed_id = :feed) ORDER BY id DESC LIMIT :rows")
            .param("after", paging.afterNumber(Long.MAX_VALUE))
            .param("feed", feedId)
            .param("rows", paging.rows())
            .query(Event.class)
            .list(),
        Event::id);
  }
}
