package io.geofeed.authority;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.registry.rdap.RdapClient;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds by RDAP the objects behind one feed's rows, with a query for each object and not each row.
 *
 * <p>An object that points to the feed settles every row in it. One that does not settles nothing,
 * since a child may; so a few of its rows are tried, spread over it, and all if one has a child.
 */
final class RdapWalk {
  private static final int TRIES = 8;
  private static final int ROWS_AT_ONCE = 50_000;

  /** Scatters rows over their objects, in the same way however the file changes. */
  private static final Comparator<Prefix> SCATTERED =
      Comparator.<Prefix>comparingInt(
              row ->
                  Integer.reverse(
                          Long.hashCode(
                              (row.address().hi() ^ row.address().lo()) * 0x9e3779b97f4a7c15L))
                      * 0x9e3779b9)
          .thenComparing(Comparator.naturalOrder());

  private final String url;
  private final RdapClient.Inquiry inquiry;
  private final RangeSet dumped;
  private final Map<RegistryObject, IpAddress> found = new LinkedHashMap<>();
  private final Map<IpRange, Integer> tries = new HashMap<>();
  private RangeSet settled = RangeSet.EMPTY;

  RdapWalk(String url, RdapClient.Inquiry inquiry, RangeSet dumped) {
    this.url = url;
    this.inquiry = inquiry;
    this.dumped = dumped;
  }

  /** Each object, with the address that led to it. */
  Map<RegistryObject, IpAddress> found() {
    return found;
  }

  /** Asks again about an address that has led to a reference before. */
  void revisit(IpAddress address) throws RegistryUnavailableException {
    if (!dumped.contains(address)) {
      ask(address, new IpRange(address, address));
    }
  }

  /** Goes through the file as often as it takes, so as to hold a bounded number of rows. */
  void cover(PrefixSource file) throws IOException, RegistryUnavailableException {
    Prefix done = null;
    while (true) {
      Prefix after = done;
      TreeSet<Prefix> rows = new TreeSet<>(SCATTERED);
      file.scan(
          row -> {
            if ((after == null || SCATTERED.compare(row, after) > 0)
                && firstOpen(row.range()) != null
                && rows.add(row)
                && rows.size() > ROWS_AT_ONCE) {
              rows.pollLast();
            }
          });
      for (Prefix row : rows) {
        cover(row.range());
      }
      if (rows.size() < ROWS_AT_ONCE) {
        return;
      }
      done = rows.last();
    }
  }

  private void cover(IpRange row) throws RegistryUnavailableException {
    IpAddress at = firstOpen(row);
    while (at != null && ask(at, row)) {
      at = firstOpen(row);
    }
  }

  private @Nullable IpAddress firstOpen(IpRange row) {
    for (IpRange gap : dumped.gapsIn(row)) {
      List<IpRange> open = settled.gapsIn(gap);
      if (!open.isEmpty()) {
        return open.get(0).first();
      }
    }
    return null;
  }

  /** Whether an object that contains the address points to the feed. */
  private boolean ask(IpAddress address, IpRange row) throws RegistryUnavailableException {
    // Past a child that cuts a hole in the row, the parent may still be the feed's.
    List<RegistryObject> chain =
        inquiry.climb(
            address,
            object ->
                url.equals(object.url()) || (object.url() != null && object.range().contains(row)));
    chain.forEach(object -> found.putIfAbsent(object, address));
    RegistryObject top = chain.isEmpty() ? null : chain.get(chain.size() - 1);
    if (top != null && url.equals(top.url())) {
      settle(top.range());
      return true;
    }
    // For space that nobody holds, a registry gives no object, or one for all addresses.
    IpRange leaf =
        chain.isEmpty() || chain.get(0).range().cover().length() < 8
            ? Prefix.containing(address, address.v6() ? 32 : 16).range()
            : chain.get(0).range();
    if (tries.merge(leaf, 1, Integer::sum) == TRIES
        && found.keySet().stream()
            .noneMatch(other -> leaf.contains(other.range()) && !leaf.equals(other.range()))) {
      settle(leaf);
    }
    return false;
  }

  private void settle(IpRange range) {
    settled = new RangeSet(Stream.concat(settled.ranges().stream(), Stream.of(range)).toList());
  }
}
