package io.geofeed.authority.routing;

import io.geofeed.base.asn.AsnTable;
import io.geofeed.base.asn.AutonomousSystem;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import java.util.List;

/**
 * Says why a row is not, or not wholly, within a scope. The scope decides; this replica's table
 * only supplies the names of other origins.
 */
public record RoutingAdvice(RoutingScope scope, AsnTable table) {
  private static final int RANGES_SEARCHED = 64;
  private static final int NAMED = 3;

  public String aboutRejected(Prefix row) {
    return row
        + " "
        + origin(row.range())
        + ". Remove the line, or have its origin added to the feed's allowedAsns.";
  }

  /** {@code gap} is the first part of the row that lies outside the scope. */
  public String aboutClipped(Prefix row, IpRange gap) {
    return "The feed answers for only a part of "
        + row
        + ": "
        + gap
        + ", for one, "
        + origin(gap)
        + ".";
  }

  private String origin(IpRange range) {
    boolean v6 = range.first().v6();
    if (scope.tableSize(v6) == 0) {
      return "has no known origin, since the AS table has no " + (v6 ? "IPv6" : "IPv4") + " ranges";
    }
    String allowed = list(scope.asns().stream().map(asn -> "AS" + asn).toList(), " or ");
    List<AutonomousSystem> origins = table.originsIn(range, RANGES_SEARCHED);
    if (origins.isEmpty() && scope.problem() == null && scope.edition().equals(table.edition())) {
      return "is unrouted: no AS originates it";
    }
    // This replica has no table, or one that disagrees with the scope.
    if (origins.isEmpty()
        || origins.stream().anyMatch(origin -> scope.asns().contains(origin.number()))) {
      return "is unrouted, or not originated by " + allowed;
    }
    return "is originated by "
        + list(origins.stream().map(AutonomousSystem::describe).toList(), " and ")
        + ", not by "
        + allowed;
  }

  private static String list(List<String> names, String conjunction) {
    return names.size() <= NAMED
        ? String.join(conjunction, names)
        : String.join(", ", names.subList(0, NAMED))
            + conjunction
            + (names.size() - NAMED)
            + " more";
  }
}
