package io.geofeed.feed.content;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Labelled;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.common.ServiceException;
import io.geofeed.database.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The stored versions of feeds. Changes are made under the feed's lock. */
@Repository
public class VersionRepository {
  private static final String SELECT =
      "SELECT v.*, f.accepted, f.rejected FROM feed_version v JOIN feed_file f ON f.id = v.file_id WHERE v.feed_id = ? ";

  private final JdbcClient jdbc;
  private final Clock clock;

  VersionRepository(JdbcClient jdbc, Clock clock) {
    this.jdbc = jdbc;
    this.clock = clock;
  }

  /** Newest first. */
  public Page<Version> list(long feedId, Paging paging) {
    return paging.page(
        jdbc.sql(SELECT + "AND number < ? ORDER BY number DESC LIMIT ?")
            .params(feedId, paging.afterNumber(Integer.MAX_VALUE), paging.rows())
            .query(VersionRepository::map)
            .list(),
        Version::number);
  }

  public Version get(long feedId, int number) {
    return jdbc.sql(SELECT + "AND number = ?")
        .params(feedId, number)
        .query(VersionRepository::map)
        .optional()
        .orElseThrow(
            () ->
                new ServiceException(
                    ErrorCode.NO_SUCH_VERSION,
                    "Feed " + feedId + " has no version " + number + "."));
  }

  public List<Version> ofFile(long feedId, long fileId) {
    return jdbc.sql(SELECT + "AND file_id = ?")
        .params(feedId, fileId)
        .query(VersionRepository::map)
        .list();
  }

  /** Adds a version, held until it has been reviewed, and gives its number. */
  public int add(FeedFile file) {
    return jdbc.sql(
            """
            INSERT INTO feed_version (feed_id, number, file_id, state, fetched_at, added)
            SELECT :feed, coalesce(max(number), 0) + 1, :file, 'held', :now, :entries
            FROM feed_version WHERE feed_id = :feed RETURNING number
            """)
        .param("feed", file.feedId())
        .param("file", file.id())
        .param("entries", file.accepted())
        .param("now", Sql.time(clock.instant()))
        .query(Integer.class)
        .single();
  }

  /** How many of a file's lines have a finding with this code. */
  public int flagged(@Nullable Long fileId, String code) {
    return jdbc.sql(
            "SELECT coalesce(sum(count), 0) FROM finding_count WHERE file_id = ? AND code = ?")
        .param(fileId)
        .param(code)
        .query(Integer.class)
        .single();
  }

  public void setState(long feedId, int number, Version.State state) {
    jdbc.sql("UPDATE feed_version SET state = ? WHERE feed_id = ? AND number = ?")
        .params(state.label(), feedId, number)
        .update();
  }

  public void setHoldReason(long feedId, int number, String reason) {
    jdbc.sql("UPDATE feed_version SET hold_reason = ? WHERE feed_id = ? AND number = ?")
        .params(reason, feedId, number)
        .update();
  }

  private static Version map(ResultSet row, int index) throws SQLException {
    return new Version(
        row.getInt("number"),
        Labelled.parse(Version.State.class, row.getString("state")),
        row.getInt("accepted"),
        row.getInt("rejected"),
        row.getInt("added"),
        row.getInt("removed"),
        row.getInt("changed"),
        row.getInt("moved"),
        Sql.instant(row, "fetched_at"),
        row.getObject("base_number", Integer.class),
        row.getString("hold_reason"),
        row.getLong("file_id"));
  }
}
