package io.geofeed.review;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.Labelled;
import io.geofeed.database.Sql;
import io.geofeed.format.Severity;
import io.geofeed.ip.Prefix;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Which findings of the feeds' latest files are meant. A null or empty part means any. */
public record FindingFilter(
    @Nullable Long feedId,
    @Nullable String severity,
    @Nullable String code,
    @Nullable String q,
    @Nullable Boolean reviewed,
    @Nullable UUID id) {

  /** The feeds {@code feed} that may have a match. Across all feeds, disabled ones are left out. */
  static final String FEEDS =
      """
      (feed.id = :feed OR :feed::bigint IS NULL AND feed.enabled) AND EXISTS (
        SELECT FROM finding_count c
        WHERE c.file_id = feed.latest_file_id AND :severity IN ('', c.severity) AND :code IN ('', c.code)
          AND CASE :reviewed::boolean WHEN true THEN c.reviewed > 0 WHEN false THEN c.reviewed < c.stored
                                      ELSE true END)
      """;

  /** The matching findings of {@code feed}, with a column {@code reviewed}. */
  static final String FINDINGS =
      """
      SELECT * FROM (
        SELECT f.*, (SELECT count(*) > 0 FROM finding_review r
                     WHERE r.feed_id = feed.id AND r.fingerprint = f.fingerprint) AS reviewed
        FROM finding f WHERE file_id = feed.latest_file_id) f
      WHERE :severity IN ('', severity) AND :code IN ('', code)
        AND (:text = '%%' OR text ILIKE :text OR message ILIKE :text OR prefix && :prefix::cidr)
        AND (:id::uuid IS NULL OR fingerprint = :id::uuid)
        AND (:reviewed::boolean IS NULL OR reviewed = :reviewed::boolean)
      """;

  public FindingFilter withFeed(long other) {
    return new FindingFilter(other, severity, code, q, reviewed, id);
  }

  JdbcClient.StatementSpec bind(JdbcClient.StatementSpec statement) {
    String search = requireNonNullElse(q, "").strip();
    Prefix prefix = Prefix.tryParse(search);
    return statement
        .param("feed", feedId)
        .param(
            "severity",
            severity == null || severity.isEmpty()
                ? ""
                : Labelled.parse(Severity.class, severity).label())
        .param("code", requireNonNullElse(code, ""))
        .param("text", Sql.containing(search))
        .param("prefix", prefix == null ? null : prefix.network().toString())
        .param("reviewed", reviewed)
        .param("id", id);
  }
}
