package io.geofeed.authority.routing;

import io.geofeed.base.asn.OriginRange;
import io.geofeed.database.Sql;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.ip.IpRange;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Each feed's {@link RoutingScope}, which all replicas go by whatever tables they have. */
@Repository
public class RoutingScopeRepository {
  private final JdbcClient jdbc;
  private final Clock clock;

  RoutingScopeRepository(JdbcClient jdbc, Clock clock) {
    this.jdbc = jdbc;
    this.clock = clock;
  }

  public Optional<RoutingScope> find(long feedId) {
    return jdbc.sql("SELECT * FROM feed_routing WHERE feed_id = ?")
        .param(feedId)
        .query(RoutingScopeRepository::map)
        .optional();
  }

  /** Whether it is still unknown what the feed's ASes originate. No file is parsed until then. */
  public boolean isAwaited(FeedRegistration feed) {
    return !feed.settings().allowedAsns().isEmpty()
        && jdbc.sql(
                "SELECT NOT EXISTS (SELECT FROM feed_routing WHERE feed_id = ? AND asns = ?::bigint[])")
            .params(feed.id(), Sql.array(feed.settings().allowedAsns()))
            .query(Boolean.class)
            .single();
  }

  /** Null for a feed without {@code allowedAsns}, and while its scope is awaited. */
  public @Nullable RoutingStatus status(long feedId) {
    return jdbc.sql(
            "SELECT o.* FROM feed_routing o JOIN feed_settings ON id = feed_id AND asns = allowed_asns WHERE id = ?")
        .param(feedId)
        .query((row, number) -> RoutingStatus.of(map(row, number), Sql.instant(row, "checked_at")))
        .optional()
        .orElse(null);
  }

  public void store(long feedId, RoutingScope scope) {
    delete(feedId);
    jdbc.sql(
            """
            INSERT INTO feed_routing (feed_id, asns, edition, checked_at, ranges, origins, fingerprint,
                ipv4_size, ipv6_size, problem)
            VALUES (?, ?::bigint[], ?, ?, ?::inet[], ?::bigint[], ?, ?, ?, ?)
            """)
        .params(feedId, Sql.array(scope.asns()), scope.edition(), Sql.time(clock.instant()))
        .param(Sql.rangeArray(scope.ranges().stream().map(OriginRange::range).toList()))
        .param(Sql.array(scope.ranges(), OriginRange::asn))
        .params(scope.fingerprint(), scope.ipv4Size(), scope.ipv6Size())
        .param(scope.problem())
        .update();
  }

  public void delete(long feedId) {
    jdbc.sql("DELETE FROM feed_routing WHERE feed_id = ?").param(feedId).update();
  }

  private static RoutingScope map(ResultSet row, int number) throws SQLException {
    List<IpRange> ranges = Sql.ranges(row, "ranges");
    List<Long> origins = Sql.longs(row, "origins");
    return new RoutingScope(
        Sql.longs(row, "asns"),
        row.getString("edition"),
        IntStream.range(0, ranges.size())
            .mapToObj(i -> new OriginRange(ranges.get(i), origins.get(i)))
            .toList(),
        row.getInt("ipv4_size"),
        row.getInt("ipv6_size"),
        row.getString("problem"));
  }
}
