package io.geofeed.feed;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Labelled;
import io.geofeed.common.ServiceException;
import io.geofeed.database.Sql;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.ip.Prefix;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The registered feeds. */
@Repository
public class FeedRepository {
  /** The channel on which replicas hear that what they serve has changed. */
  public static final String CHANNEL = "geofeed_changes";

  private static final String SELECT =
      """
      (
        SELECT f.*, live.number AS version, live.file_id AS live_file_id,
               held.number AS held_version,
               coalesce(served.accepted, 0) AS entries, coalesce(served.rejected, 0) AS rejected,
               coalesce(served.authority, CASE WHEN f.verify_with_registry THEN 'registry'
                                               WHEN f.allowed_prefixes <> '{}' THEN 'manual'
                                               ELSE 'unverified' END) AS authority,
               coalesce(f.error_code, latest.problem_code) AS problem_code,
               coalesce(f.error_message, latest.problem_message) AS problem_message,
               CASE WHEN NOT f.enabled THEN 'disabled'
                    WHEN coalesce(f.error_code, latest.problem_code) IS NOT NULL THEN 'failing'
                    WHEN held.number IS NOT NULL THEN 'held'
                    WHEN live.number IS NULL THEN 'pending'
                    ELSE 'ok' END AS state,
               CASE WHEN lease.host IS NOT NULL THEN 'fetching'
                    WHEN lease.token IS NOT NULL THEN 'reading'
                    WHEN f.settings_requested > f.settings_applied
                      OR f.enabled AND f.fetch_requested > f.fetch_completed THEN 'queued'
                    ELSE 'idle' END AS activity,
               (SELECT coalesce(sum(stored - reviewed), 0) FROM finding_count
                WHERE file_id = f.latest_file_id AND severity = 'error') AS new_rejections,
               coalesce(f.enabled AND f.last_success_at < :staleBefore, false) AS stale
        FROM feed f
        LEFT JOIN feed_version live ON live.feed_id = f.id AND live.state = 'live'
        LEFT JOIN feed_version held ON held.feed_id = f.id AND held.state = 'held'
        LEFT JOIN feed_file served ON served.id = live.file_id
        LEFT JOIN feed_file latest ON latest.id = f.latest_file_id
        LEFT JOIN feed_lease lease ON lease.feed_id = f.id AND lease.expires_at > now()
      ) feed
      """;

  private final JdbcClient jdbc;
  private final Clock clock;

  private final Duration staleAfter;

  FeedRepository(JdbcClient jdbc, Clock clock, FetchProperties fetch) {
    // A healthy feed is fetched at least twice in this time.
    this.staleAfter = fetch.maxInterval().multipliedBy(2);
    this.jdbc = jdbc;
    this.clock = clock;
  }

  public Optional<Feed> find(long id) {
    return select("*", "WHERE id = :id").param("id", id).query(FeedRepository::map).optional();
  }

  /** A query of the feeds with their derived columns, such as {@code state}. */
  JdbcClient.StatementSpec select(String columns, String rest) {
    return jdbc.sql("SELECT " + columns + " FROM " + SELECT + rest)
        .param("staleBefore", Sql.time(clock.instant().minus(staleAfter)));
  }

  public Feed get(long id) {
    return find(id)
        .orElseThrow(
            () -> new ServiceException(ErrorCode.NO_SUCH_FEED, "There is no feed " + id + "."));
  }

  public Optional<Long> idOf(String url) {
    return jdbc.sql("SELECT id FROM feed WHERE url = ?").param(url).query(Long.class).optional();
  }

  /** Every change to a feed, or to what is stored for it, is made under this lock. */
  public Feed lock(long id) {
    jdbc.sql("SELECT id FROM feed WHERE id = ? FOR NO KEY UPDATE").param(id).query().listOfRows();
    return get(id);
  }

  /** Adds a feed that is due at once; empty if its URL is registered already. */
  public Optional<Long> insert(FeedSettings settings, Feed.Origin origin) {
    return withSettings(
            """
            INSERT INTO feed (url, host, name, enabled, priority, strict, allow_private, charset,
                              allowed_prefixes, verify_with_registry, hold_suspicious, origin, created_at,
                              next_fetch_at, next_fetch_reason, fetch_requested)
            VALUES (:url, :host, :name, :enabled, :priority, :strict, :allowPrivate, :charset,
                    :allowedPrefixes::cidr[], :verifyWithRegistry, :holdSuspicious, :origin, :now,
                    :now, 'the feed is new', 1)
            ON CONFLICT (url) DO NOTHING RETURNING id
            """,
            settings)
        .param("origin", origin.label())
        .param("now", Sql.time(clock.instant()))
        .query(Long.class)
        .optional();
  }

  public void update(long id, FeedSettings settings) {
    withSettings(
            """
            UPDATE feed SET url = :url, host = :host, name = :name, enabled = :enabled,
                priority = :priority, strict = :strict, allow_private = :allowPrivate,
                charset = :charset, allowed_prefixes = :allowedPrefixes::cidr[],
                verify_with_registry = :verifyWithRegistry, hold_suspicious = :holdSuspicious, edited = true
            WHERE id = :id
            """,
            settings)
        .param("id", id)
        .update();
  }

  public void delete(long id) {
    announce(id);
    jdbc.sql("DELETE FROM feed WHERE id = ?").param(id).update();
  }

  /** Makes every replica reload the feed once the transaction commits. */
  public void announce(long id) {
    jdbc.sql("UPDATE feed SET revision = DEFAULT WHERE id = ? RETURNING pg_notify(?, '')")
        .params(id, CHANNEL)
        .query()
        .listOfRows();
  }

  private JdbcClient.StatementSpec withSettings(String sql, FeedSettings settings) {
    return jdbc.sql(sql)
        .param("url", settings.url())
        .param("host", FeedUrl.host(settings.url()))
        .param("name", settings.name())
        .param("enabled", settings.enabled())
        .param("priority", settings.priority())
        .param("strict", settings.strict())
        .param("allowPrivate", settings.allowPrivate())
        .param("charset", settings.charset())
        .param("allowedPrefixes", Sql.array(settings.allowedPrefixes()))
        .param("verifyWithRegistry", settings.verifyWithRegistry())
        .param("holdSuspicious", settings.holdSuspicious());
  }

  static Feed map(ResultSet row, int number) throws SQLException {
    FeedSettings settings =
        new FeedSettings(
            row.getString("url"),
            row.getString("name"),
            row.getBoolean("enabled"),
            row.getInt("priority"),
            row.getBoolean("strict"),
            row.getBoolean("allow_private"),
            row.getString("charset"),
            Sql.prefixes(row, "allowed_prefixes").stream().map(Prefix::toString).toList(),
            row.getBoolean("verify_with_registry"),
            row.getBoolean("hold_suspicious"));
    return new Feed(
        row.getLong("id"),
        settings,
        Labelled.parse(Feed.State.class, row.getString("state")),
        Labelled.parse(Authority.class, row.getString("authority")),
        row.getObject("version", Integer.class),
        row.getInt("entries"),
        row.getInt("rejected"),
        Sql.instantOrNull(row, "last_fetch_at"),
        settings.enabled() ? Sql.instant(row, "next_fetch_at") : null,
        FeedFileRepository.problem(row),
        Sql.instantOrNull(row, "last_success_at"),
        settings.enabled() ? row.getString("next_fetch_reason") : "the feed is disabled",
        row.getObject("held_version", Integer.class),
        row.getLong("new_rejections"),
        row.getBoolean("stale"),
        Labelled.parse(Feed.Activity.class, row.getString("activity")),
        Labelled.parse(Feed.Origin.class, row.getString("origin")),
        row.getObject("live_file_id", Long.class),
        row.getObject("latest_file_id", Long.class));
  }
}
