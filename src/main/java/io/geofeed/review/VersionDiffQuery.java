package io.geofeed.review;

import io.geofeed.common.Labelled;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.content.StoredLocation;
import io.geofeed.format.Location;
import io.geofeed.ip.Prefix;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** What differs between a version and the one that was in service before it. */
@Repository
public class VersionDiffQuery {
  /** An entry that differs; {@code line} is in the newer file, and so null for a removal. */
  public record Difference(
      String change,
      String prefix,
      @Nullable Integer line,
      @Nullable Location before,
      @Nullable Location after) {}

  private enum Change {
    ADDED,
    REMOVED,
    CHANGED
  }

  private final JdbcClient jdbc;

  private final TransactionRunner transactions;

  VersionDiffQuery(JdbcClient jdbc, TransactionRunner transactions) {
    this.transactions = transactions;
    this.jdbc = jdbc;
  }

  /** In the order of their prefixes; an empty {@code change} means every kind. */
  public Page<Difference> list(long feedId, int number, String change, Paging paging) {
    Prefix after =
        paging.after() == null ? null : Prefix.tryParse(paging.after().replace('_', '/'));
    if (paging.after() != null && after == null) {
      throw Paging.badCursor();
    }
    return paging.page(
        transactions.snapshot(
            () ->
                jdbc.sql(
                        """
                SELECT d.* FROM feed_version v JOIN feed_file f ON f.id = v.file_id,
                  block_differences(v.feed_id, v.base_blocks, f.blocks, f.block_lines) d
                WHERE v.feed_id = :feed AND v.number = :number AND :change IN ('', upper(change))
                  AND (:after::cidr IS NULL OR prefix > :after::cidr)
                ORDER BY prefix LIMIT :rows
                """)
                    .param("feed", feedId)
                    .param("number", number)
                    .param(
                        "change",
                        change.isEmpty() ? "" : Labelled.parse(Change.class, change).name())
                    .param("after", after == null ? null : after.network().toString())
                    .param("rows", paging.rows())
                    .query(VersionDiffQuery::map)
                    .list()),
        last -> last.prefix().replace('/', '_'));
  }

  private static Difference map(ResultSet row, int index) throws SQLException {
    String before = row.getString("before");
    String after = row.getString("after");
    return new Difference(
        row.getString("change"),
        Prefix.parse(row.getString("prefix")).toString(),
        row.getObject("line", Integer.class),
        before == null ? null : StoredLocation.unpack(before),
        after == null ? null : StoredLocation.unpack(after));
  }
}
