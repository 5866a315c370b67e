package io.geofeed.jobs;

import io.geofeed.common.Problem;
import io.geofeed.database.AdvisoryLock;
import io.geofeed.database.Sql;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The leases of all replicas. They run on the database's clock, which all share. */
@Repository
public class LeaseRepository {
  /** A lease that ran out before its job ended. */
  record Expired(JobId id, Problem problem) {}

  private final JdbcClient jdbc;
  private final AttemptRepository attempts;
  private final String duration;

  LeaseRepository(JdbcClient jdbc, AttemptRepository attempts, WorkerProperties properties) {
    this.jdbc = jdbc;
    this.attempts = attempts;
    this.duration = properties.lease().toString();
  }

  /** Begins a claim. One replica claims at a time, so that limits hold across all of them. */
  void lockForClaim() {
    // A lease that a crash loses costs only a second attempt, so the commit need not be durable.
    jdbc.sql(
            """
            SELECT set_config('synchronous_commit', 'off', true), set_config('lock_timeout', '2s', true),
                   set_config('idle_in_transaction_session_timeout', '5s', true), set_config('jit', 'off', true)
            """)
        .query()
        .listOfRows();
    AdvisoryLock.CLAIMS.acquire(jdbc);
  }

  /** Leases the jobs and counts their attempts. It passes over a feed that is being deleted. */
  List<Lease> acquire(List<DueJob> due) {
    if (due.isEmpty()) {
      return List.of();
    }
    List<Lease> wanted = due.stream().map(Lease::new).toList();
    Set<UUID> taken =
        jdbc.sql(
                """
                INSERT INTO job_lease (subject, job, feed_id, token, host, expires_at)
                SELECT wanted.*, now() + ?::interval
                FROM unnest(?::text[], ?::text[], ?::bigint[], ?::uuid[], ?::text[]) wanted(subject, job, feed_id)
                WHERE feed_id IS NULL OR EXISTS (SELECT FROM feed_settings WHERE id = feed_id FOR KEY SHARE SKIP LOCKED)
                ON CONFLICT DO NOTHING RETURNING token
                """)
            .param(duration)
            .param(Sql.array(wanted, lease -> lease.id().subject()))
            .param(Sql.array(wanted, lease -> lease.id().kind().label()))
            .param(Sql.array(wanted, lease -> lease.id().feedId()))
            .param(Sql.array(wanted, Lease::token))
            .param(Sql.array(wanted, Lease::host))
            .query(UUID.class)
            .set();
    List<Lease> leases = wanted.stream().filter(lease -> taken.contains(lease.token())).toList();
    attempts.count(leases);
    return leases;
  }

  /** Removes the expired leases of these kinds, and stores their attempts as failed. */
  List<Expired> removeExpired(Collection<JobKind> kinds) {
    List<Expired> expired =
        jdbc.sql(
                """
                WITH removed AS (
                    DELETE FROM job_lease WHERE token IN (
                        SELECT token FROM job_lease WHERE expires_at <= now() AND job = ANY (?::text[])
                        FOR UPDATE SKIP LOCKED)
                    RETURNING subject, job)
                SELECT DISTINCT f.* FROM removed JOIN job_failure f USING (subject, job) WHERE error_code = 'interrupted'
                """)
            .param(Sql.array(kinds, JobKind::label))
            .query(
                (row, number) ->
                    new Expired(
                        JobId.of(row, number),
                        new Problem(row.getString("error_code"), row.getString("error_message"))))
            .list();
    expired.forEach(lease -> attempts.failed(lease.id(), lease.problem(), null));
    return expired;
  }

  /**
   * Ends the transactions of replicas that froze in the middle of one, and so frees their locks.
   */
  void terminateExpiredTransactions() {
    jdbc.sql(
            """
            SELECT pg_terminate_backend(a.pid)
            FROM job_lease l JOIN pg_stat_activity a ON right(a.application_name, 36) = l.token::text
            WHERE l.expires_at <= now() AND a.usename = session_user
            """)
        .query()
        .listOfRows();
  }

  /** Extends the leases, and gives the tokens that are still held. It never waits for a row. */
  Set<UUID> renew(Collection<Lease> leases) {
    return jdbc.sql(
            """
            WITH renewed AS (
                UPDATE job_lease l SET expires_at = now() + :duration::interval, progress = given.progress
                FROM unnest(:tokens::uuid[], :progress::text[]) given(token, progress)
                WHERE l.token = given.token AND l.token IN (
                    SELECT token FROM job_lease WHERE token = ANY (:tokens::uuid[]) FOR UPDATE SKIP LOCKED))
            SELECT token FROM job_lease WHERE token = ANY (:tokens::uuid[])
            """)
        .param("duration", duration)
        .param("tokens", Sql.array(leases, Lease::token))
        .param("progress", Sql.array(leases, Lease::progress))
        .query(UUID.class)
        .set();
  }

  /** Names the transaction after its lease, for {@link #terminateExpiredTransactions} to find. */
  void beginTransaction(Lease lease) {
    requireRow(
        """
        SELECT set_config('application_name', left(current_setting('application_name'), 20) || ' lease ' || token, true)
        FROM job_lease WHERE token = ?
        """,
        lease);
  }

  /** The fence: the transaction can commit only if this finds the lease. */
  void end(Lease lease) {
    requireRow("DELETE FROM job_lease WHERE token = ? RETURNING token", lease);
  }

  private void requireRow(String sql, Lease lease) {
    if (jdbc.sql(sql).param(lease.token()).query().listOfRows().isEmpty()) {
      throw new LeaseLostException();
    }
  }

  /** Hands the leases back, for any replica to take at once. */
  void release(Collection<Lease> leases) {
    jdbc.sql(
            """
            DELETE FROM job_lease WHERE token IN (
                SELECT token FROM job_lease WHERE token = ANY (?::uuid[]) FOR UPDATE SKIP LOCKED)
            RETURNING job, feed_id
            """)
        .param(Sql.array(leases, Lease::token))
        .query(JobId::of)
        .list()
        .forEach(attempts::uncount);
  }

  /**
   * Calls off the feed's job, which began from a state that no longer holds, and ends the back-off
   * of its others. Call it last in a transaction, since it locks the lease's row.
   */
  public void revoke(long feedId) {
    jdbc.sql("DELETE FROM job_lease WHERE feed_id = ? RETURNING job, feed_id")
        .param(feedId)
        .query(JobId::of)
        .list()
        .forEach(attempts::uncount);
    attempts.retryNow(feedId);
  }
}
