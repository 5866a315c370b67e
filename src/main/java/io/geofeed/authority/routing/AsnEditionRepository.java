package io.geofeed.authority.routing;

import io.geofeed.base.asn.AsnTable;
import io.geofeed.database.Sql;
import io.geofeed.database.TransactionRunner;
import io.geofeed.jobs.WorkerProperties;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * Settles whose AS table counts while replicas have different editions. Each replica advertises its
 * own, and only those that have the newest compute scopes.
 */
@Repository
public class AsnEditionRepository {
  private record Advertised(String edition, long atNanos) {}

  private final UUID replica = UUID.randomUUID();
  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final Duration lifetime;
  private volatile Advertised last = new Advertised("", 0);

  AsnEditionRepository(JdbcClient jdbc, TransactionRunner transactions, WorkerProperties worker) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.lifetime = worker.lease();
  }

  /** Call it often: it writes only when the edition has changed, or its row needs renewing. */
  public void advertise(AsnTable table) {
    String edition = table.edition();
    long now = System.nanoTime();
    if (edition == null
        || (edition.equals(last.edition()) && now - last.atNanos() < lifetime.toNanos() / 4)) {
      return;
    }
    transactions.run(
        () -> {
          write(edition, table.builtAt());
          TransactionRunner.afterCommit(() -> last = new Advertised(edition, now));
        });
  }

  /** The replica's earlier edition ends at once, so that putting an older file back has effect. */
  private void write(String edition, @Nullable Instant builtAt) {
    jdbc.sql(
            """
            WITH forgotten AS (DELETE FROM asn_edition WHERE expires_at < now() - interval '30 days' AND edition <> :edition),
            replaced AS (UPDATE asn_edition SET expires_at = now()
                         WHERE replica = :replica AND edition <> :edition AND expires_at > now())
            INSERT INTO asn_edition
            SELECT :replica, :edition, :builtAt::timestamptz, coalesce(min(first_seen_at), now()), now() + :lifetime::interval
            FROM asn_edition WHERE edition = :edition
            ON CONFLICT (replica, edition) DO UPDATE SET expires_at = excluded.expires_at, built_at = excluded.built_at
            """)
        .param("replica", replica)
        .param("edition", edition)
        .param("builtAt", builtAt == null ? null : Sql.time(builtAt))
        .param("lifetime", lifetime.toString())
        .update();
  }

  public boolean isCurrent(AsnTable table) {
    return table.edition() != null
        && jdbc.sql("SELECT EXISTS (SELECT FROM current_asn_edition WHERE edition = ?)")
            .param(table.edition())
            .query(Boolean.class)
            .single();
  }
}
