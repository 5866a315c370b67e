package io.geofeed.ip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A set of addresses, held as sorted ranges that neither overlap nor touch. */
public record RangeSet(List<IpRange> ranges) {
  public static final RangeSet EMPTY = new RangeSet(List.of());

  /** Takes ranges in any order, and merges those that overlap or touch. */
  public RangeSet {
    List<IpRange> merged = new ArrayList<>();
    for (IpRange range : ranges.stream().sorted(Comparator.comparing(IpRange::first)).toList()) {
      IpRange open = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (open == null || !(open.overlaps(range) || range.first().equals(open.last().next()))) {
        merged.add(range);
      } else if (!open.contains(range)) {
        merged.set(merged.size() - 1, new IpRange(open.first(), range.last()));
      }
    }
    ranges = List.copyOf(merged);
  }

  public static RangeSet of(Collection<Prefix> prefixes) {
    return new RangeSet(prefixes.stream().map(Prefix::range).toList());
  }

  public RangeSet union(RangeSet other) {
    return other.isEmpty()
        ? this
        : isEmpty()
            ? other
            : new RangeSet(Stream.concat(ranges.stream(), other.ranges.stream()).toList());
  }

  public boolean isEmpty() {
    return ranges.isEmpty();
  }

  public boolean contains(IpAddress address) {
    return contains(new IpRange(address, address));
  }

  /** Whether every address of the range is in the set. */
  public boolean contains(IpRange range) {
    int i = firstEndingAtOrAfter(range.first());
    return i < ranges.size() && ranges.get(i).contains(range);
  }

  public boolean overlaps(IpRange range) {
    int i = firstEndingAtOrAfter(range.first());
    return i < ranges.size() && ranges.get(i).overlaps(range);
  }

  /** The parts of the range that are not in the set, in order. */
  public List<IpRange> gapsIn(IpRange range) {
    List<IpRange> gaps = new ArrayList<>();
    IpAddress from = range.first();
    for (int i = firstEndingAtOrAfter(from);
        from != null && i < ranges.size() && ranges.get(i).overlaps(range);
        i++) {
      IpRange taken = ranges.get(i);
      if (from.compareTo(taken.first()) < 0) {
        gaps.add(new IpRange(from, requireNonNull(taken.first().previous())));
      }
      from = taken.last().next();
    }
    if (from != null && range.contains(from)) {
      gaps.add(new IpRange(from, range.last()));
    }
    return gaps;
  }

  private int firstEndingAtOrAfter(IpAddress address) {
    int low = 0;
    int high = ranges.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ranges.get(middle).last().compareTo(address) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
