package io.geofeed.authority;

import io.geofeed.database.ChangeNotifier;
import io.geofeed.database.Sql;
import io.geofeed.feed.FeedRepository;
import io.geofeed.ip.Prefix;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each feed's scope and holes, and when and how it was checked by RDAP. */
@Repository
public class AuthorityRepository {
  /** A verified feed's scope, as it was last computed. */
  record StoredScope(long feedId, String url, @Nullable UUID fingerprint, List<Prefix> holes) {}

  private final JdbcClient jdbc;
  private final ChangeNotifier notifier;
  private final Clock clock;

  AuthorityRepository(JdbcClient jdbc, ChangeNotifier notifier, Clock clock) {
    this.jdbc = jdbc;
    this.notifier = notifier;
    this.clock = clock;
  }

  public AuthorityState get(long feedId) {
    return jdbc.sql(
            """
            SELECT uses_rdap, awaits_registry, checked_at, next_check_at, requested_at, error,
                   registry_fingerprint AS fingerprint, objects_fingerprint
            FROM feed_rules LEFT JOIN feed_authority USING (feed_id) WHERE feed_id = ?
            """)
        .param(feedId)
        .query(AuthorityState.class)
        .optional()
        .orElseThrow(() -> FeedRepository.noSuchFeed(feedId));
  }

  /** Makes a check due that takes no cached answer. */
  public void requestCheck(long feedId) {
    upsert(feedId, "next_check_at, requested_at", ":now, :now").update();
  }

  /** Records why the registry could not be asked; {@code next} null keeps the schedule. */
  public void recordOutage(long feedId, String error, @Nullable Instant next) {
    upsert(
            feedId,
            "error, next_check_at",
            ":error, coalesce(:next::timestamptz, (SELECT next_check_at FROM feed_authority WHERE feed_id = :feed))")
        .param("error", error)
        .param("next", next == null ? null : Sql.time(next))
        .update();
  }

  /** Forgets the feed's checks. One is due at once if {@code checkNow}, and else none ever is. */
  void reset(long feedId, boolean checkNow) {
    upsert(
            feedId,
            "next_check_at, checked_at, scope_fingerprint, objects_fingerprint, error",
            "CASE WHEN :checkNow THEN :now::timestamptz END, NULL, NULL, NULL, NULL")
        .param("checkNow", checkNow)
        .update();
  }

  void recordCheck(long feedId, RegistryCheck check) {
    upsert(feedId, "checked_at, next_check_at, error", ":asOf, :next, :error")
        .param("asOf", Sql.time(check.asOf()))
        .param("next", Sql.time(check.nextCheckAt()))
        .param("error", check.error())
        .update();
  }

  void setObjectsFingerprint(long feedId, UUID fingerprint) {
    upsert(feedId, "objects_fingerprint", ":fingerprint")
        .param("fingerprint", fingerprint)
        .update();
  }

  void setScopeFingerprint(long feedId, UUID fingerprint) {
    upsert(feedId, "scope_fingerprint", ":fingerprint").param("fingerprint", fingerprint).update();
  }

  /** Makes every replica load the feed anew. */
  void setHoles(long feedId, List<Prefix> holes) {
    upsert(feedId, "holes, revision", ":holes::cidr[], nextval('feed_revision')")
        .param("holes", Sql.array(holes))
        .update();
    notifier.notifyReplicas();
  }

  /** Of the verified feeds with these URLs, or of all if that is null. */
  List<StoredScope> scopes(@Nullable Collection<String> urls) {
    return jdbc.sql(
            """
            SELECT id, url, scope_fingerprint, coalesce(holes, '{}') AS holes
            FROM feed_settings LEFT JOIN feed_authority ON feed_id = id
            WHERE verify_with_registry AND %s ORDER BY id
            """
                .formatted(urls == null ? "true" : "url = ANY (:urls::text[])"))
        .param("urls", urls == null ? null : Sql.array(urls))
        .query(
            (row, number) ->
                new StoredScope(
                    row.getLong("id"),
                    row.getString("url"),
                    row.getObject("scope_fingerprint", UUID.class),
                    Sql.prefixes(row, "holes")))
        .list();
  }

  private JdbcClient.StatementSpec upsert(long feedId, String columns, String values) {
    return jdbc.sql(
            "INSERT INTO feed_authority (feed_id, %1$s) VALUES (:feed, %2$s) ON CONFLICT (feed_id) DO UPDATE SET (%1$s) = ROW(%3$s)"
                .formatted(columns, values, columns.replaceAll("\\w+", "excluded.$0")))
        .param("feed", feedId)
        .param("now", Sql.time(clock.instant()));
  }
}
