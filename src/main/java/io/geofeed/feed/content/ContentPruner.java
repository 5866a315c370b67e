package io.geofeed.feed.content;

import io.geofeed.database.RetentionProperties;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Deletes what a feed no longer needs, so that its storage stays bounded. */
@Repository
public class ContentPruner {
  /** A subquery for the files of {@code :feed} that are in service, held, or the latest read. */
  public static final String FILES_IN_USE =
      """
      SELECT latest_file_id FROM feed WHERE id = :feed AND latest_file_id IS NOT NULL
      UNION SELECT file_id FROM feed_version WHERE feed_id = :feed AND state IN ('live', 'held')
      """;

  private static final List<String> STEPS =
      List.of(
          // A rejected version of the latest file stays, or that file would be offered again.
          """
          DELETE FROM feed_version
          WHERE feed_id = :feed
            AND number <= (SELECT max(number) FROM feed_version WHERE feed_id = :feed) - :keep
            AND (state = 'superseded' OR state = 'rejected' AND file_id NOT IN (%s))
          """
              .formatted(FILES_IN_USE),
          """
          DELETE FROM feed_file
          WHERE feed_id = :feed AND id NOT IN (%s UNION SELECT file_id FROM feed_version WHERE feed_id = :feed)
          """
              .formatted(FILES_IN_USE),
          // Findings outweigh all else, and are found again if the file comes back into use.
          """
          WITH unused AS (
            UPDATE feed_file SET read_with = ''
            WHERE feed_id = :feed AND read_with <> '' AND id NOT IN (%s) RETURNING id)
          DELETE FROM finding WHERE file_id = ANY (ARRAY(SELECT id FROM unused))
          """
              .formatted(FILES_IN_USE),
          """
          DELETE FROM file_chunk WHERE feed_id = :feed
            AND hash NOT IN (SELECT unnest(chunks) FROM feed_file WHERE feed_id = :feed)
          """,
          """
          DELETE FROM entry_block WHERE feed_id = :feed
            AND hash NOT IN (SELECT unnest(blocks) FROM feed_file WHERE feed_id = :feed)
            AND hash NOT IN (SELECT unnest(base_blocks) FROM feed_version WHERE feed_id = :feed)
          """);

  private final JdbcClient jdbc;
  private final RetentionProperties settings;

  ContentPruner(JdbcClient jdbc, RetentionProperties settings) {
    this.jdbc = jdbc;
    this.settings = settings;
  }

  /** To be called under the feed's lock. */
  public void prune(long feedId) {
    for (String step : STEPS) {
      jdbc.sql(step).param("feed", feedId).param("keep", settings.versions()).update();
    }
  }
}
