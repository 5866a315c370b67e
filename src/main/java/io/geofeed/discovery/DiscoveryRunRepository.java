package io.geofeed.discovery;

import io.geofeed.common.Labelled;
import io.geofeed.database.Sql;
import io.geofeed.jobs.WorkerProperties;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The schedule of discovery, and the lease that gives each run to one replica. */
@Repository
class DiscoveryRunRepository {
  /** A claimed run. It answers the requests up to {@code ticket}. */
  record Run(UUID token, long ticket, boolean acceptShrink) {}

  private final JdbcClient jdbc;
  private final Clock clock;
  private final DiscoveryProperties settings;
  private final String lease;

  DiscoveryRunRepository(
      JdbcClient jdbc, Clock clock, DiscoveryProperties settings, WorkerProperties worker) {
    this.jdbc = jdbc;
    this.clock = clock;
    this.settings = settings;
    this.lease = worker.lease().toString();
  }

  long request(boolean acceptShrink) {
    return jdbc.sql(
            "UPDATE discovery SET requested = requested + 1, accept_shrink = accept_shrink OR ? RETURNING requested")
        .param(acceptShrink)
        .query(Long.class)
        .single();
  }

  boolean answered(long ticket) {
    return jdbc.sql("SELECT completed >= ? FROM discovery")
        .param(ticket)
        .query(Boolean.class)
        .single();
  }

  Optional<Run> claim() {
    return jdbc.sql(
            """
            UPDATE discovery SET token = gen_random_uuid(), expires_at = now() + ?::interval, progress = 'Starting'
            WHERE (expires_at IS NULL OR expires_at <= now())
              AND (requested > completed OR ? AND (next_run_at IS NULL OR next_run_at <= ?))
            RETURNING token, requested AS ticket, accept_shrink
            """)
        .params(lease, settings.enabled(), Sql.time(clock.instant()))
        .query(Run.class)
        .optional();
  }

  void renew(Run run, String progress) {
    jdbc.sql("UPDATE discovery SET expires_at = now() + ?::interval, progress = ? WHERE token = ?")
        .params(lease, progress, run.token())
        .update();
  }

  /** The last statement of each of a run's transactions: none commits without the lease. */
  void requireHeld(Run run) {
    if (jdbc.sql("SELECT token FROM discovery WHERE token = ? FOR SHARE")
        .param(run.token())
        .query()
        .listOfRows()
        .isEmpty()) {
      throw new CancellationException("Another replica has taken discovery over");
    }
  }

  void finish(Run run, int registered, int retired, @Nullable String problem, Duration untilNext) {
    jdbc.sql(
            """
            UPDATE discovery SET completed = :ticket, accept_shrink = accept_shrink AND requested > :ticket,
              token = NULL, expires_at = NULL, progress = NULL, finished_at = :now, next_run_at = :next,
              registered = :registered, retired = :retired, problem = :problem
            WHERE token = :token
            """)
        .param("ticket", run.ticket())
        .param("token", run.token())
        .param("now", Sql.time(clock.instant()))
        .param("next", Sql.time(clock.instant().plus(untilNext)))
        .param("registered", registered)
        .param("retired", retired)
        .param("problem", problem)
        .update();
  }

  DiscoveryStatus status(List<DiscoveryStatus.Dump> dumps) {
    return jdbc.sql(
            """
            SELECT *, (SELECT count(*) FROM feed WHERE origin = 'discovery') AS feeds,
                   CASE WHEN expires_at > now() THEN 'running' WHEN requested > completed THEN 'queued' ELSE 'idle' END AS state
            FROM discovery
            """)
        .query(
            (row, number) ->
                new DiscoveryStatus(
                    settings.enabled(),
                    Labelled.parse(DiscoveryStatus.State.class, row.getString("state")),
                    row.getString("progress"),
                    settings.enabled() ? Sql.instantOrNull(row, "next_run_at") : null,
                    Sql.instantOrNull(row, "finished_at"),
                    row.getInt("registered"),
                    row.getInt("retired"),
                    row.getString("problem"),
                    row.getLong("feeds"),
                    dumps))
        .single();
  }
}
