package io.geofeed.base.asn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.geofeed.base.asn.RangeRecords.Item;
import io.geofeed.common.MappedMemory;
import io.geofeed.common.PlainText;
import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns rows into an {@link AsnFile}: sorted ranges that do not overlap, outside the heap. */
final class AsnFileCompiler {
  // Each limit is several times what the Internet has, and bounds the disk or heap that it takes.
  private static final int MAX_RANGES = 10_000_000;
  private static final int MAX_UNSORTED_RANGES = 1_000_000;
  private static final int MAX_ASES = 400_000;
  private static final int MAX_NAME = 120;

  /** A range comes before those nested in it. */
  private static final Comparator<IpRange> ORDER =
      Comparator.comparing(IpRange::first).thenComparing(IpRange::last, Comparator.reverseOrder());

  private final Map<Long, Integer> nameOffsets = new HashMap<>();
  private @Nullable RangeRecords rows;

  private AsnFileCompiler() {}

  static AsnFile compile(AsnRowSource source) throws IOException {
    AsnFileCompiler compiler = new AsnFileCompiler();
    try (TempFile names = TempFile.of(out -> compiler.read(source, new DataOutputStream(out)));
        TempFile ranges = TempFile.of(out -> compiler.flatten(new DataOutputStream(out)))) {
      if (ranges.size() == 0) {
        throw new IOException("It names no AS for any address");
      }
      return new AsnFile(
          new RangeRecords(ranges),
          MappedMemory.of(names),
          HexFormat.of().formatHex(ranges.sha256()),
          source.type(),
          source.builtAt());
    }
  }

  private void read(AsnRowSource source, DataOutputStream names) throws IOException {
    try (TempFile file =
        TempFile.of(
            out -> {
              RecordWriter writer = new RecordWriter(new DataOutputStream(out), false);
              source.read(
                  (range, asn, name) ->
                      writer.add(new Item(range, asn, nameOffset(asn, name, names))));
              writer.flush();
            })) {
      rows = new RangeRecords(file);
    }
  }

  /** An AS keeps the name of its first row. */
  private int nameOffset(long asn, String name, DataOutputStream names) throws IOException {
    Integer offset = nameOffsets.get(asn);
    if (offset == null) {
      if (nameOffsets.size() == MAX_ASES) {
        throw new IOException("It has more than " + MAX_ASES + " ASes");
      }
      offset = names.size();
      nameOffsets.put(asn, offset);
      byte[] text = PlainText.oneLine(name.strip(), MAX_NAME).getBytes(UTF_8);
      names.writeShort(text.length);
      names.write(text);
    }
    return offset;
  }

  /** Where rows overlap, the one that starts later wins, as a more specific route does. */
  private void flatten(DataOutputStream out) throws IOException {
    nameOffsets.clear();
    RangeRecords all = requireNonNull(rows);
    RecordWriter writer = new RecordWriter(out, true);
    // The parts of earlier rows that are still to be written: disjoint, and in order.
    Deque<Item> pending = new ArrayDeque<>();
    for (PrimitiveIterator.OfInt order = sorted(all).iterator(); order.hasNext(); ) {
      Item row = all.get(order.nextInt());
      IpRange taken = row.range();
      while (!pending.isEmpty() && pending.peek().range().first().compareTo(taken.last()) <= 0) {
        Item earlier = pending.pop();
        IpAddress first = earlier.range().first();
        IpAddress last = earlier.range().last();
        if (last.compareTo(taken.first()) < 0) {
          writer.add(earlier);
        } else if (first.compareTo(taken.first()) < 0) {
          writer.add(earlier.over(first, requireNonNull(taken.first().previous())));
        }
        if (last.compareTo(taken.last()) > 0) {
          pending.push(earlier.over(requireNonNull(taken.last().next()), last));
        }
      }
      pending.push(row);
    }
    for (Item rest : pending) {
      writer.add(rest);
    }
    writer.flush();
  }

  private static IntStream sorted(RangeRecords all) throws IOException {
    Comparator<Integer> order = Comparator.comparing(index -> all.get(index).range(), ORDER);
    if (IntStream.range(1, all.count()).allMatch(i -> order.compare(i - 1, i) <= 0)) {
      return IntStream.range(0, all.count());
    }
    if (all.count() > MAX_UNSORTED_RANGES) {
      throw new IOException(
          "A table of more than " + MAX_UNSORTED_RANGES + " rows must be sorted by address");
    }
    return IntStream.range(0, all.count()).boxed().sorted(order).mapToInt(Integer::intValue);
  }

  /** Writes records, up to the limit. */
  private static final class RecordWriter {
    private final DataOutputStream out;
    private final boolean disjoint;
    private @Nullable Item open;
    private int count;

    /** Of {@code disjoint} records, neighbours of one AS are joined, and unrouted ones left out. */
    RecordWriter(DataOutputStream out, boolean disjoint) {
      this.out = out;
      this.disjoint = disjoint;
    }

    void add(Item item) throws IOException {
      if (disjoint
          && open != null
          && open.asn() == item.asn()
          && item.range().first().equals(open.range().last().next())) {
        open = open.over(open.range().first(), item.range().last());
      } else {
        flush();
        open = disjoint && item.asn() == 0 ? null : item;
      }
    }

    void flush() throws IOException {
      if (open != null) {
        if (++count > MAX_RANGES) {
          throw new IOException("It has more than " + MAX_RANGES + " ranges");
        }
        open.writeTo(out);
      }
    }
  }
}
