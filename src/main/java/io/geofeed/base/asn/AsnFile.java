package io.geofeed.base.asn;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.base.source.BaseFile;
import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.RangeSet;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One configured file, compiled: its routed ranges in order. Immutable. */
final class AsnFile implements BaseFile {
  /** One for each /16 of both families. */
  private static final int BUCKETS = 2 << 16;

  private final RangeRecords ranges;
  private final ByteBuffer names;
  private final String fingerprint;
  private final String type;
  private final @Nullable Instant builtAt;

  /** For each bucket, the first range that ends in it or later. It spares most of a search. */
  private final int[] starts = new int[BUCKETS + 1];

  AsnFile(
      RangeRecords ranges,
      ByteBuffer names,
      String fingerprint,
      String type,
      @Nullable Instant builtAt) {
    this.type = type;
    this.builtAt = builtAt;
    this.ranges = ranges;
    this.names = names;
    this.fingerprint = fingerprint;
    int index = 0;
    for (int bucket = 0; bucket <= BUCKETS; bucket++) {
      while (index < ranges.count() && bucketOf(ranges.last(index)) < bucket) {
        index++;
      }
      starts[bucket] = index;
    }
  }

  static AsnFile open(TempFile file) throws IOException {
    return AsnFileCompiler.compile(
        MmdbFile.isMmdb(file)
            ? new AsnMmdbReader(MmdbFile.open(file))
            : new AsnTextReader(file.path()));
  }

  @Override
  public String type() {
    return type;
  }

  @Override
  public @Nullable Instant builtAt() {
    return builtAt;
  }

  /** A hash of the ranges and their origins. */
  String fingerprint() {
    return fingerprint;
  }

  int rangeCount(boolean v6) {
    return v6 ? ranges.count() - starts[BUCKETS / 2] : starts[BUCKETS / 2];
  }

  @Nullable AutonomousSystem find(IpAddress address) {
    int index = firstEndingAtOrAfter(address);
    return startsBy(index, address) ? system(index) : null;
  }

  /** The origin of each range that overlaps this one. */
  Stream<AutonomousSystem> originsIn(IpRange range) {
    return overlapping(range).mapToObj(this::system);
  }

  List<OriginRange> originatedBy(Set<Long> asns) {
    List<OriginRange> found = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      if (asns.contains(ranges.asn(i))) {
        found.add(new OriginRange(ranges.get(i).range(), ranges.asn(i)));
      }
    }
    return found;
  }

  /** The parts of the range for which this file has no origin. */
  List<IpRange> gapsIn(IpRange range) {
    return new RangeSet(overlapping(range).mapToObj(i -> ranges.get(i).range()).toList())
        .gapsIn(range);
  }

  private IntStream overlapping(IpRange range) {
    return IntStream.iterate(
        firstEndingAtOrAfter(range.first()), i -> startsBy(i, range.last()), i -> i + 1);
  }

  private boolean startsBy(int index, IpAddress address) {
    return index < ranges.count() && ranges.first(index).compareTo(address) <= 0;
  }

  private int firstEndingAtOrAfter(IpAddress address) {
    int bucket = bucketOf(address);
    int low = starts[bucket];
    int high = starts[bucket + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ranges.last(middle).compareTo(address) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private AutonomousSystem system(int index) {
    int offset = ranges.name(index);
    byte[] name = new byte[names.getShort(offset)];
    names.get(offset + 2, name);
    return new AutonomousSystem(
        ranges.asn(index), name.length == 0 ? null : new String(name, UTF_8));
  }

  private static int bucketOf(IpAddress address) {
    return (address.v6() ? BUCKETS / 2 : 0) + (int) (address.hi() >>> 48);
  }
}
