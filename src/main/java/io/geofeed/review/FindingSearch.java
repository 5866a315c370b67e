package io.geofeed.review;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Finds the findings of the feeds' latest files. */
@Repository
public class FindingSearch {
  /** A finding. {@code id} stays the same while the same line has the same fault. */
  public record Item(
      int line,
      String severity,
      String code,
      String message,
      String text,
      @Nullable String field,
      int markStart,
      int markEnd,
      @Nullable String suggestion,
      boolean reviewed,
      UUID id,
      long feedId,
      @JsonIgnore String feedUrl,
      @JsonIgnore @Nullable String feedName,
      @JsonIgnore int position) {}

  /** How many findings of one kind there are, how many are stored, and how many were reviewed. */
  public record Count(String severity, String code, long count, long stored, long reviewed) {}

  private final JdbcClient jdbc;

  FindingSearch(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  /** By feed, then by line. */
  public Page<Item> list(FindingFilter filter, Paging paging) {
    long[] after = paging.afterNumbers(0, 0);
    List<Item> items =
        filter
            .bind(
                jdbc.sql(
                    """
                    SELECT f.*, f.fingerprint AS id, feed.id AS feed_id, url AS feed_url, name AS feed_name
                    FROM (SELECT * FROM feed WHERE id >= :afterFeed AND %s ORDER BY id) feed
                    CROSS JOIN LATERAL (
                      %s AND position > CASE WHEN feed.id = :afterFeed THEN :afterPosition ELSE 0 END
                      ORDER BY position LIMIT :rows) f
                    ORDER BY feed.id, position LIMIT :rows
                    """
                        .formatted(FindingFilter.FEEDS, FindingFilter.FINDINGS)))
            .param("afterFeed", after[0])
            .param("afterPosition", after[1])
            .param("rows", paging.rows())
            .query(Item.class)
            .list();
    return paging.page(items, item -> item.feedId() + "." + item.position());
  }

  /** Of one feed, or of all that are enabled. */
  public List<Count> counts(@Nullable Long feedId) {
    return jdbc.sql(
            """
            SELECT severity, code, sum(count) AS count, sum(stored) AS stored, sum(reviewed) AS reviewed
            FROM feed JOIN finding_count ON file_id = latest_file_id
            WHERE feed.id = :feed OR :feed::bigint IS NULL AND feed.enabled
            GROUP BY severity, code ORDER BY severity = 'info', severity, 3 DESC, code
            """)
        .param("feed", feedId)
        .query(Count.class)
        .list();
  }
}
