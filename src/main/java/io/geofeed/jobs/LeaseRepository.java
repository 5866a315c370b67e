package io.geofeed.jobs;

import io.geofeed.database.Sql;
import io.geofeed.database.TransactionRunner;
import io.geofeed.fetch.FetchProperties;
import java.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Hands due feeds to one replica each. Leases run on the database's clock, which all share. */
@Repository
public class LeaseRepository {
  private static final String CLAIM =
      """
      WITH active AS (SELECT feed_id, host FROM feed_lease WHERE expires_at > now()),
      due AS (
        SELECT id, next_fetch_at, failures > 0 AS failing, fetch_requested > fetch_completed AS asked,
               CASE WHEN NOT reread THEN host END AS host,
               CASE WHEN reread THEN settings_requested ELSE fetch_requested END AS ticket
        FROM feed, LATERAL (
          SELECT settings_requested > settings_applied OR (registry_check_at <= :now) IS TRUE AS reread) work
        WHERE id NOT IN (SELECT feed_id FROM active)
          AND (reread OR enabled AND (fetch_requested > fetch_completed OR next_fetch_at <= :now))),
      queued AS (
        SELECT due.*, coalesce(busy.count, 0) + row_number() OVER (
                 PARTITION BY host ORDER BY NOT asked, failing, next_fetch_at, id) AS turn
        FROM due LEFT JOIN (SELECT host, count(*) FROM active GROUP BY host) busy USING (host)),
      chosen AS (
        SELECT * FROM queued WHERE host IS NULL OR turn <= :perHost
        ORDER BY NOT asked, failing, turn, next_fetch_at, id LIMIT :count),
      leased AS (
        INSERT INTO feed_lease (feed_id, token, host, expires_at)
        SELECT id, gen_random_uuid(), host, now() + :lease::interval FROM chosen
        ON CONFLICT (feed_id) DO UPDATE
          SET token = excluded.token, host = excluded.host, expires_at = excluded.expires_at
          WHERE feed_lease.expires_at <= now()
        RETURNING feed_id, token, host)
      SELECT feed_id, token, leased.host IS NULL AS settings, ticket
      FROM leased JOIN chosen ON id = feed_id
      """;

  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final Clock clock;
  private final Duration duration;
  private final int perHost;

  LeaseRepository(
      JdbcClient jdbc,
      TransactionRunner transactions,
      Clock clock,
      WorkerProperties worker,
      FetchProperties fetch) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.clock = clock;
    this.duration = worker.lease();
    this.perHost = fetch.perHost();
  }

  /** Leases up to {@code count} due feeds, keeping each host's limit across all replicas. */
  public List<Lease> claim(int count) {
    evictFrozen();
    return transactions.write(
        () -> {
          // One replica counts at a time. A lease that a crash loses costs only a second fetch.
          jdbc.sql(
                  """
                  SELECT set_config('synchronous_commit', 'off', true), set_config('lock_timeout', '2s', true),
                         set_config('idle_in_transaction_session_timeout', '5s', true),
                         pg_advisory_xact_lock(8805)
                  """)
              .query()
              .listOfRows();
          return jdbc.sql(CLAIM)
              .param("now", Sql.time(clock.instant()))
              .param("perHost", perHost)
              .param("count", count)
              .param("lease", duration.toString())
              .query(
                  (row, number) ->
                      new Lease(
                          row.getLong("feed_id"),
                          row.getObject("token", UUID.class),
                          row.getBoolean("settings") ? Lease.Job.APPLY_SETTINGS : Lease.Job.FETCH,
                          row.getLong("ticket"),
                          System.nanoTime()))
              .list();
        });
  }

  /** Extends the leases, and gives those that are still held. */
  public Set<UUID> renew(Collection<UUID> tokens) {
    return jdbc.sql(
            "UPDATE feed_lease SET expires_at = now() + ?::interval WHERE token = ANY (?::uuid[]) RETURNING token")
        .params(duration.toString(), Sql.array(tokens))
        .query(UUID.class)
        .set();
  }

  /**
   * Runs the lease's one transaction under the feed's lock, and ends the lease with it. Nothing is
   * committed if the lease has passed to someone else.
   */
  public void commit(Lease lease, Runnable work) {
    transactions.run(
        () -> {
          jdbc.sql(
                  """
                  SELECT set_config('application_name',
                                    left(current_setting('application_name'), 20) || ' lease ' || ?, true)
                  FROM feed WHERE id = ? FOR NO KEY UPDATE
                  """)
              .params(lease.token().toString(), lease.feedId())
              .query()
              .listOfRows();
          requireHeld("SELECT token FROM feed_lease WHERE feed_id = ? AND token = ?", lease);
          work.run();
          requireHeld(
              "DELETE FROM feed_lease WHERE feed_id = ? AND token = ? RETURNING token", lease);
        });
  }

  private void requireHeld(String sql, Lease lease) {
    if (jdbc.sql(sql).params(lease.feedId(), lease.token()).query().listOfRows().isEmpty()) {
      throw new Lease.LostException();
    }
  }

  /**
   * Ends the transactions of replicas that froze in the middle of one, and so frees their locks.
   */
  private void evictFrozen() {
    jdbc.sql(
            """
            SELECT pg_terminate_backend(a.pid)
            FROM feed_lease l JOIN pg_stat_activity a ON right(a.application_name, 36) = l.token::text
            WHERE l.expires_at <= now() AND a.usename = session_user
            """)
        .query()
        .listOfRows();
  }

  public void release(Collection<UUID> tokens) {
    jdbc.sql(
            """
            DELETE FROM feed_lease WHERE feed_id IN (
              SELECT feed_id FROM feed_lease WHERE token = ANY (?::uuid[]) FOR UPDATE SKIP LOCKED)
            """)
        .param(Sql.array(tokens))
        .update();
  }

  /** Voids work under way, which began with settings that no longer hold. */
  public void revoke(long feedId) {
    jdbc.sql("DELETE FROM feed_lease WHERE feed_id = ?").param(feedId).update();
  }
}
