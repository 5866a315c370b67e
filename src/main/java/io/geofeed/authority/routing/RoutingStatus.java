package io.geofeed.authority.routing;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a feed's ASes.
 *
 * @param checkedAt when an AS table, or a change of the ASes, was last applied
 * @param problem why some of the ranges are those of an earlier table
 */
public record RoutingStatus(Instant checkedAt, @Nullable String problem, List<AsTotal> origins) {
  /** How many ranges one AS originates. None at all may mean a mistyped number. */
  public record AsTotal(long asn, long ipv4Ranges, long ipv6Ranges) {}

  static RoutingStatus of(RoutingScope scope, Instant checkedAt) {
    return new RoutingStatus(
        checkedAt,
        scope.problem(),
        scope.asns().stream()
            .map(asn -> new AsTotal(asn, count(scope, asn, false), count(scope, asn, true)))
            .toList());
  }

  private static long count(RoutingScope scope, long asn, boolean v6) {
    return scope.ranges().stream()
        .filter(origin -> origin.asn() == asn && origin.range().first().v6() == v6)
        .count();
  }
}
