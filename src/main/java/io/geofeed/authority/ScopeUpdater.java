package io.geofeed.authority;

import io.geofeed.common.ContentHash;
import io.geofeed.database.Sql;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.FeedRepository;
import io.geofeed.ip.Prefix;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObjectRepository;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Passes a change of the registry objects on to the feeds that it affects. */
@Repository
public class ScopeUpdater {
  private record Drawn(long id, String url, @Nullable UUID claim, List<Prefix> holes) {}

  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final RegistryObjectRepository objects;
  private final FeedRepository feeds;

  ScopeUpdater(
      JdbcClient jdbc,
      TransactionRunner transactions,
      RegistryObjectRepository objects,
      FeedRepository feeds) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.objects = objects;
    this.feeds = feeds;
  }

  /**
   * Makes a change and draws its consequences, in one transaction and on one replica at a time: a
   * feed whose holes differ is reloaded, and one whose ranges differ is read again. The caller must
   * hold no feed's lock. {@code change} gets the map once the objects are as {@code edit} left
   * them.
   */
  public <T> T redraw(Runnable edit, Function<RegistryMap, T> change) {
    return transactions.write(
        () -> {
          jdbc.sql("UPDATE registry_generation SET generation = gen_random_uuid()").update();
          edit.run();
          RegistryMap map = objects.map();
          T result = change.apply(map);
          jdbc.sql(
                  "SELECT id, url, registry_claim, registry_holes FROM feed WHERE verify_with_registry ORDER BY id")
              .query(
                  (row, number) ->
                      new Drawn(
                          row.getLong("id"),
                          row.getString("url"),
                          row.getObject("registry_claim", UUID.class),
                          Sql.prefixes(row, "registry_holes")))
              .list()
              .forEach(feed -> redraw(feed, map));
          return result;
        });
  }

  private void redraw(Drawn feed, RegistryMap map) {
    UUID claim = ContentHash.of(map.claimed(feed.url()).toString());
    List<Prefix> holes = map.holes(feed.url());
    if (!claim.equals(feed.claim()) || !holes.equals(feed.holes())) {
      jdbc.sql(
              """
              UPDATE feed SET registry_claim = :claim, registry_holes = :holes::cidr[],
                settings_requested = settings_requested + (registry_claim IS NOT NULL AND registry_claim <> :claim)::integer
              WHERE id = :id
              """)
          .param("claim", claim)
          .param("holes", Sql.array(holes))
          .param("id", feed.id())
          .update();
    }
    if (!holes.equals(feed.holes())) {
      feeds.announce(feed.id());
    }
  }
}
