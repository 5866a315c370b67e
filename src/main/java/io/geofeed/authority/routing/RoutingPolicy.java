package io.geofeed.authority.routing;

import io.geofeed.base.asn.AsnTable;
import io.geofeed.base.asn.OriginRange;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides how far a new AS table is believed. A pure function. */
public final class RoutingPolicy {
  /** A smaller table is written by hand, and may well lose half its rows. */
  private static final int MIN_GUARDED_SIZE = 100;

  /** One address family's part of a scope. */
  private record Part(List<OriginRange> ranges, int tableSize, @Nullable String problem) {}

  private RoutingPolicy() {}

  /** Where the table has lost a family, or more than half of one, what was known of it stands. */
  public static RoutingScope next(RoutingScope known, List<Long> asns, AsnTable table) {
    List<OriginRange> found = table.originatedBy(asns);
    Part v4 = part(false, known, asns, found, table.rangeCount(false));
    Part v6 = part(true, known, asns, found, table.rangeCount(true));
    List<String> problems = Stream.of(v4.problem(), v6.problem()).filter(Objects::nonNull).toList();
    return new RoutingScope(
        asns,
        Objects.requireNonNull(table.edition()),
        Stream.concat(v4.ranges().stream(), v6.ranges().stream()).toList(),
        v4.tableSize(),
        v6.tableSize(),
        problems.isEmpty() ? null : String.join(" ", problems));
  }

  private static Part part(
      boolean v6, RoutingScope known, List<Long> asns, List<OriginRange> found, int size) {
    int before = known.tableSize(v6);
    List<OriginRange> offered = inFamily(v6, found).toList();
    if (size > 0 && (before < MIN_GUARDED_SIZE || 2L * size >= before)) {
      return new Part(offered, size, null);
    }
    List<OriginRange> standing =
        inFamily(v6, known.ranges()).filter(origin -> asns.contains(origin.asn())).toList();
    Stream<OriginRange> ofNewAses =
        offered.stream().filter(origin -> !known.asns().contains(origin.asn()));
    return new Part(
        Stream.concat(standing.stream(), ofNewAses).toList(),
        before,
        standing.isEmpty() && offered.isEmpty()
            ? null
            : String.format(
                Locale.ROOT,
                "The AS table has %,d %s ranges where an earlier one had %,d, so the feed keeps those that the earlier one gave it.",
                size,
                v6 ? "IPv6" : "IPv4",
                before));
  }

  private static Stream<OriginRange> inFamily(boolean v6, List<OriginRange> ranges) {
    return ranges.stream().filter(origin -> origin.range().first().v6() == v6);
  }
}
