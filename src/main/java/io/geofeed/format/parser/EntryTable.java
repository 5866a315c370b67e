package io.geofeed.format.parser;

import io.geofeed.format.Entry;
import io.geofeed.format.HeapEstimator;
import io.geofeed.format.Location;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The accepted entries of a file, in primitive columns, with each prefix at most once. */
final class EntryTable {
  // Chosen anew for each file, so that a publisher cannot pick prefixes that collide.
  private final long seed = ThreadLocalRandom.current().nextLong();
  private final Map<Location, Location> shared =
      new HashMap<>(Map.of(Location.NONE, Location.NONE));
  private final EntryListView columns = new EntryListView();

  /** Open addressing: an entry's index plus one, or 0 for a free slot. */
  private int[] slots = new int[64];

  private long weight;

  /** Adds the entry, unless its prefix is there already: then gives the earlier entry. */
  @Nullable Entry addIfAbsent(int line, Prefix prefix, Location location) {
    long hi = prefix.address().hi();
    long lo = prefix.address().lo();
    short length = (short) (prefix.address().v6() ? ~prefix.length() : prefix.length());
    int slot = slot(hi, lo, length);
    if (slots[slot] != 0) {
      return columns.get(slots[slot] - 1);
    }
    Location known = shared.putIfAbsent(location, location);
    weight += HeapEstimator.ENTRY + (known == null ? HeapEstimator.of(location) : 0);
    columns.append(line, hi, lo, length, known == null ? location : known);
    slots[slot] = columns.size;
    if (columns.size > slots.length / 2) {
      slots = new int[slots.length * 2];
      for (int i = 0; i < columns.size; i++) {
        slots[slot(columns.his[i], columns.los[i], columns.lengths[i])] = i + 1;
      }
    }
    return null;
  }

  /** The slot that holds the prefix, or the free one where it belongs. */
  private int slot(long hi, long lo, short length) {
    int mask = slots.length - 1;
    int slot = (int) mix(mix(mix(seed ^ hi) ^ lo) ^ length) & mask;
    for (int i; (i = slots[slot] - 1) >= 0; slot = (slot + 1) & mask) {
      if (columns.his[i] == hi && columns.los[i] == lo && columns.lengths[i] == length) {
        break;
      }
    }
    return slot;
  }

  private static long mix(long bits) {
    bits = (bits ^ (bits >>> 32)) * 0x9e3779b97f4a7c15L;
    return bits ^ (bits >>> 32);
  }

  long weight() {
    return weight;
  }

  /** A view that keeps neither hash table alive. */
  List<Entry> entries() {
    return columns;
  }

  private static final class EntryListView extends AbstractList<Entry> implements RandomAccess {
    private int size;
    private int[] lines = {};
    private long[] his = {};
    private long[] los = {};

    /** An IPv6 length is complemented, which makes it negative. */
    private short[] lengths = {};

    private Location[] locations = {};

    void append(int line, long hi, long lo, short length, Location location) {
      if (size == lines.length) {
        int capacity = size + size / 2 + 16;
        lines = Arrays.copyOf(lines, capacity);
        his = Arrays.copyOf(his, capacity);
        los = Arrays.copyOf(los, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
        locations = Arrays.copyOf(locations, capacity);
      }
      lines[size] = line;
      his[size] = hi;
      los[size] = lo;
      lengths[size] = length;
      locations[size++] = location;
    }

    @Override
    public Entry get(int index) {
      int length = lengths[Objects.checkIndex(index, size)];
      IpAddress address = new IpAddress(length < 0, his[index], los[index]);
      Prefix prefix = new Prefix(address, length < 0 ? ~length : length);
      return new Entry(lines[index], prefix, locations[index]);
    }

    @Override
    public int size() {
      return size;
    }
  }
}
