package io.geofeed.index.update;

import io.geofeed.common.Labelled;
import io.geofeed.database.Sql;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Authority;
import io.geofeed.feed.content.EntryQuery;
import io.geofeed.index.FeedRevision;
import io.geofeed.index.Index;
import io.geofeed.index.PlaceCache;
import io.geofeed.ip.RangeSet;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Brings an index up to date with the database, reading only the feeds that changed. */
@Repository
public class IndexLoader {
  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final EntryQuery entries;
  private final PlaceCache places;

  IndexLoader(
      JdbcClient jdbc, TransactionRunner transactions, EntryQuery entries, PlaceCache places) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.entries = entries;
    this.places = places;
  }

  /** Differs after any change to what is served, in whatever order the changes committed. */
  String digest() {
    return jdbc.sql(
            "SELECT count(*) || ':' || coalesce(sum(hashint8extended(revision, id)), 0) FROM feed")
        .query(String.class)
        .single();
  }

  Index load(Index base) {
    return transactions
        .snapshot(
            () -> {
              Index.Change change = base.changeTo(sources());

              entries.streamLive(
                  change.feedsToLoad(),
                  (feedId, prefix, location) -> change.add(feedId, prefix, places.of(location)));
              return change;
            })
        .build();
  }

  private List<FeedRevision> sources() {
    return jdbc.sql(
            """
            SELECT v.feed_id, feed.revision, feed.priority, f.authority, feed.registry_holes
            FROM feed
            JOIN feed_version v ON v.feed_id = feed.id AND v.state = 'live'
            JOIN feed_file f ON f.id = v.file_id
            WHERE feed.enabled
            """)
        .query((row, number) -> source(row))
        .list();
  }

  public static FeedRevision source(ResultSet row) throws SQLException {
    Authority authority = Labelled.parse(Authority.class, row.getString("authority"));
    return new FeedRevision(
        row.getLong("feed_id"),
        row.getLong("revision"),
        row.getInt("priority"),
        authority,
        authority == Authority.REGISTRY
            ? RangeSet.of(Sql.prefixes(row, "registry_holes"))
            : RangeSet.EMPTY);
  }
}
