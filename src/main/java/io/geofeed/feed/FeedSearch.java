package io.geofeed.feed;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Labelled;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.common.ServiceException;
import io.geofeed.database.Sql;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Searches, sorts and counts feeds. */
@Repository
public class FeedSearch {
  private static final Map<String, String> ORDERS =
      new TreeMap<>(
          Map.of(
              "id",
              "id",
              "name",
              "lower(coalesce(name, url))",
              "state",
              "state",
              "entries",
              "entries",
              "rejected",
              "rejected",
              "lastFetchAt",
              "last_fetch_at",
              "nextFetchAt",
              "CASE WHEN enabled THEN next_fetch_at END"));

  private static final String MATCHES =
      """
      WHERE (url ILIKE :text OR name ILIKE :text OR id::text = :q)
        AND CASE :state WHEN '' THEN true WHEN 'stale' THEN stale
                        WHEN 'new-rejections' THEN enabled AND new_rejections > 0
                        WHEN 'held' THEN enabled AND held_version IS NOT NULL
                        ELSE state = :state END
      """;

  /**
   * Empty text means any. {@code state} is a feed's state, "stale" or "new-rejections"; {@code
   * sort} is a field's name, with {@code -} in front to descend.
   */
  public record Query(String q, String state, String sort) {
    public Query {
      if (!List.of("", "stale", "new-rejections").contains(state)) {
        state = Labelled.parse(Feed.State.class, state).label();
      }
    }
  }

  /** Sums over the feeds that are in one state. */
  public record Totals(
      String state,
      long feeds,
      long entries,
      long rejected,
      long newRejections,
      long withNewRejections,
      long stale,
      long held) {}

  private final FeedRepository feeds;

  FeedSearch(FeedRepository feeds) {
    this.feeds = feeds;
  }

  /** The cursor is an id, which no concurrent change can shift; with a sort, it is an offset. */
  public Page<Feed> list(Query query, Paging paging) {
    boolean sorted = !query.sort().isEmpty();
    long after = paging.afterNumber(0);
    String page =
        sorted
            ? "ORDER BY " + order(query.sort()) + " NULLS LAST, id OFFSET :after"
            : "AND id > :after ORDER BY id";
    List<Feed> found =
        matching("*", query, page + " LIMIT :rows")
            .param("after", after)
            .param("rows", paging.rows())
            .query(FeedRepository::map)
            .list();
    return paging.page(found, last -> sorted ? after + paging.rows() - 1 : last.id());
  }

  public long count(Query query) {
    return matching("count(*)", query, "").query(Long.class).single();
  }

  public List<Totals> totals() {
    return feeds
        .select(
            """
            state, count(*) AS feeds, sum(entries) AS entries, sum(rejected) AS rejected,
            sum(new_rejections) AS new_rejections, count(*) FILTER (WHERE stale) AS stale,
            count(*) FILTER (WHERE new_rejections > 0) AS with_new_rejections, count(held_version) AS held
            """,
            "GROUP BY state")
        .query(Totals.class)
        .list();
  }

  private JdbcClient.StatementSpec matching(String columns, Query query, String rest) {
    return feeds
        .select(columns, MATCHES + rest)
        .param("text", Sql.containing(query.q()))
        .param("q", query.q().strip())
        .param("state", query.state());
  }

  private static String order(String sort) {
    boolean descending = sort.startsWith("-");
    String column = ORDERS.get(descending ? sort.substring(1) : sort);
    if (column == null) {
      throw new ServiceException(
          ErrorCode.BAD_REQUEST, "sort must be one of " + ORDERS.keySet() + ".");
    }
    return descending ? column + " DESC" : column;
  }
}
