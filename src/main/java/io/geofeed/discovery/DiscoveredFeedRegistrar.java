package io.geofeed.discovery;

import static java.util.Objects.requireNonNull;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.database.Sql;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.registry.RegistryMap;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Keeps the registered feeds in step with the references, and leaves an operator's alone. */
@Repository
class DiscoveredFeedRegistrar {
  /** So that a run shows results at once. */
  private static final int FETCHED_AT_ONCE = 25;

  private static final String UNTOUCHED = "origin = 'discovery' AND NOT edited";

  private final JdbcClient jdbc;
  private final FeedRepository feeds;
  private final AuditLog audit;
  private final Clock clock;
  private final DiscoveryProperties settings;

  DiscoveredFeedRegistrar(
      JdbcClient jdbc,
      FeedRepository feeds,
      AuditLog audit,
      Clock clock,
      DiscoveryProperties settings) {
    this.jdbc = jdbc;
    this.feeds = feeds;
    this.audit = audit;
    this.clock = clock;
    this.settings = settings;
  }

  /** The referenced URLs that no feed has, shuffled so that no host's fetches come together. */
  List<String> unregistered(RegistryMap map) {
    Set<String> registered = jdbc.sql("SELECT url FROM feed").query(String.class).set();
    List<String> missing =
        new ArrayList<>(map.urls().stream().filter(url -> !registered.contains(url)).toList());
    Collections.shuffle(missing);
    return missing;
  }

  /** Registers as many as there is room for, and gives their number. */
  int register(List<String> urls) {
    long room =
        settings.maxFeeds()
            - jdbc.sql("SELECT count(*) FROM feed WHERE origin = 'discovery'")
                .query(Long.class)
                .single();
    int count = 0;
    for (String url : urls) {
      Optional<Long> id =
          count < room
              ? feeds.insert(FeedSettings.verified(url), Feed.Origin.DISCOVERY)
              : Optional.empty();
      if (id.isPresent() && ++count > FETCHED_AT_ONCE) {
        jdbc.sql(
                "UPDATE feed SET fetch_requested = 0, next_fetch_at = ?, next_fetch_reason = 'first fetches are spread out' WHERE id = ?")
            .params(
                Sql.time(
                    clock.instant().plus(settings.spacing().multipliedBy(count - FETCHED_AT_ONCE))),
                id.get())
            .update();
      }
    }
    return count;
  }

  int retire(RegistryMap map) {
    List<Map<String, @Nullable Object>> gone =
        jdbc.sql(
                "SELECT id, url FROM feed WHERE "
                    + UNTOUCHED
                    + " AND url NOT IN (SELECT unnest(?::text[])) ORDER BY id FOR UPDATE")
            .param(Sql.array(map.urls()))
            .query()
            .listOfRows();
    for (Map<String, @Nullable Object> feed : gone) {
      long id = (Long) requireNonNull(feed.get("id"));
      audit.record(
          Actor.DISCOVERY,
          "feed-retired",
          id,
          feed.get("url") + ": no registry object points to it any more");
      feeds.delete(id);
    }
    return gone.size();
  }

  /** The feeds whose work a run has asked for. */
  List<Long> busy() {
    return jdbc
        .sql(
            """
            SELECT id FROM feed WHERE verify_with_registry
              AND (settings_requested > settings_applied OR enabled AND fetch_requested > fetch_completed)
            """)
        .query(Long.class)
        .set()
        .stream()
        .toList();
  }
}
