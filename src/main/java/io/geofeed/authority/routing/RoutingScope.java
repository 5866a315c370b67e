package io.geofeed.authority.routing;

import io.geofeed.base.asn.OriginRange;
import io.geofeed.common.ContentHash;
import io.geofeed.ip.RangeSet;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a feed's ASes originate.
 *
 * @param edition of the table that was last consulted
 * @param ipv4Size how many ranges the last table that was trusted for IPv4 had; 0 if none had any
 * @param problem why some of the ranges are those of an earlier table
 */
public record RoutingScope(
    List<Long> asns,
    String edition,
    List<OriginRange> ranges,
    int ipv4Size,
    int ipv6Size,
    @Nullable String problem) {
  public static final RoutingScope UNKNOWN = new RoutingScope(List.of(), "", List.of(), 0, 0, null);

  public RangeSet addresses() {
    return new RangeSet(ranges.stream().map(OriginRange::range).toList());
  }

  /** Changes only with what decides on a row, so that most new tables cause no reparse. */
  public UUID fingerprint() {
    return ContentHash.of(List.of(addresses(), ipv4Size > 0, ipv6Size > 0).toString());
  }

  /** For fewer ASes, which needs no table. If any of them is new, this scope as it is. */
  public RoutingScope narrowedTo(List<Long> fewer) {
    return asns.containsAll(fewer)
        ? new RoutingScope(
            fewer,
            edition,
            ranges.stream().filter(origin -> fewer.contains(origin.asn())).toList(),
            ipv4Size,
            ipv6Size,
            problem)
        : this;
  }

  int tableSize(boolean v6) {
    return v6 ? ipv6Size : ipv4Size;
  }
}
