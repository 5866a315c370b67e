package io.geofeed.feed.content;

import io.geofeed.database.Sql;
import io.geofeed.database.copy.BinaryCopy;
import io.geofeed.database.copy.CopyEncoder;
import io.geofeed.format.Field;
import io.geofeed.format.Finding;
import io.geofeed.format.FindingCount;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The findings of parsed files, and their counts by code. */
@Repository
public class FindingRepository {
  private final JdbcClient jdbc;
  private final BinaryCopy copy;

  FindingRepository(JdbcClient jdbc, BinaryCopy copy) {
    this.jdbc = jdbc;
    this.copy = copy;
  }

  void replace(long fileId, ParseResult result) {
    jdbc.sql(
            """
            WITH findings AS (DELETE FROM finding WHERE file_id = :file)
            DELETE FROM finding_count WHERE file_id = :file
            """)
        .param("file", fileId)
        .update();
    if (result.counts().isEmpty()) {
      return;
    }
    Map<String, Long> stored =
        result.findings().stream()
            .collect(
                Collectors.groupingBy(
                    finding -> finding.severity() + finding.code(), Collectors.counting()));
    copy.in(
        "finding_count (file_id, severity, code, count, stored)",
        out -> {
          for (FindingCount count : result.counts()) {
            out.row(5)
                .bigint(fileId)
                .text(count.severity().label())
                .text(count.code())
                .bigint(count.count())
                .bigint(stored.getOrDefault(count.severity() + count.code(), 0L));
          }
        });
    copy.in(
        """
        finding (file_id, position, line, severity, code, message, text, field, mark_start,
                 mark_end, suggestion, prefix)
        """,
        out -> {
          int position = 0;
          for (Finding finding : result.findings()) {
            write(out.row(12).bigint(fileId).integer(++position), finding);
          }
        });
  }

  /** Deletes the files' findings, and keeps their counts. */
  void delete(Collection<Long> fileIds) {
    if (!fileIds.isEmpty()) {
      jdbc.sql("DELETE FROM finding WHERE file_id = ANY (?::bigint[])")
          .param(Sql.array(fileIds))
          .update();
    }
  }

  /** How many of a file's lines have a finding with this code. */
  public int count(long fileId, String code) {
    return jdbc.sql(
            "SELECT coalesce(sum(count), 0) FROM finding_count WHERE file_id = ? AND code = ?")
        .params(fileId, code)
        .query(Integer.class)
        .single();
  }

  /** Counts the reviewed findings of the feed's latest file. */
  public void countReviewed(long feedId) {
    jdbc.sql(
            """
            WITH marked AS (
              SELECT max(severity) AS severity, max(code) AS code, count(code) AS findings
              FROM (SELECT fingerprint, severity, code FROM finding
                    WHERE file_id = (SELECT latest_file_id FROM feed_publication WHERE feed_id = :feed)
                    UNION ALL SELECT fingerprint, NULL, NULL FROM finding_review WHERE feed_id = :feed) both_kinds
              GROUP BY fingerprint HAVING count(*) > count(code)),
            sums AS MATERIALIZED (SELECT severity, code, sum(findings) FROM marked GROUP BY severity, code)
            UPDATE finding_count c
            SET reviewed = coalesce((SELECT sum FROM sums WHERE (severity, code) = (c.severity, c.code)), 0)
            WHERE file_id = (SELECT latest_file_id FROM feed_publication WHERE feed_id = :feed)
            """)
        .param("feed", feedId)
        .update();
  }

  private static void write(CopyEncoder out, Finding finding) {
    Field field = finding.field();
    out.integer(finding.line())
        .text(finding.severity().label())
        .text(finding.code())
        .text(finding.message())
        .text(finding.text())
        .text(field == null ? null : field.label())
        .integer(finding.markStart())
        .integer(finding.markEnd())
        .text(finding.suggestion())
        .cidr(finding.severity() == Severity.ERROR ? finding.prefix() : null);
  }
}
