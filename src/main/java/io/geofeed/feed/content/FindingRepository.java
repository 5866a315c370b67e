package io.geofeed.feed.content;

import io.geofeed.database.copy.BinaryCopy;
import io.geofeed.database.copy.CopyEncoder;
import io.geofeed.format.Field;
import io.geofeed.format.Finding;
import io.geofeed.format.FindingCount;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Stores what reading a file found. */
@Repository
class FindingRepository {
  private final JdbcClient jdbc;
  private final BinaryCopy copy;

  FindingRepository(JdbcClient jdbc, BinaryCopy copy) {
    this.jdbc = jdbc;
    this.copy = copy;
  }

  void replace(long fileId, ParseResult reading) {
    jdbc.sql(
            """
            WITH findings AS (DELETE FROM finding WHERE file_id = :file)
            DELETE FROM finding_count WHERE file_id = :file
            """)
        .param("file", fileId)
        .update();
    if (reading.counts().isEmpty()) {
      return;
    }
    Map<String, Long> stored =
        reading.findings().stream()
            .collect(
                Collectors.groupingBy(
                    finding -> finding.severity() + finding.code(), Collectors.counting()));
    copy.in(
        "finding_count (file_id, severity, code, count, stored)",
        out -> {
          for (FindingCount count : reading.counts()) {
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
          for (Finding finding : reading.findings()) {
            write(out.row(12).bigint(fileId).integer(++position), finding);
          }
        });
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
