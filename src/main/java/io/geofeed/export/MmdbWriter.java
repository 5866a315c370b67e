package io.geofeed.export;

import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;

/**
 * Writes a MaxMind DB file with GeoIP2 records. The rows are gone through twice, to count the nodes
 * and to write them, so that the tree is never in memory. The records wait in a temporary file
 * meanwhile.
 */
final class MmdbWriter {
  private static final Prefix IPV4 = Prefix.parse("::/96");
  private static final Prefix MAPPED = Prefix.parse("::ffff:0:0/96");

  private final MmdbRecordTable records;
  private final int[] root = new int[2];
  private int nodeCount;

  private MmdbWriter(MmdbRecordTable records) {
    this.records = records;
  }

  static void write(
      MergedRowSource rows, MmdbRecordTable records, MmdbDescriptor descriptor, OutputStream out)
      throws IOException {
    MmdbWriter writer = new MmdbWriter(records);
    try (TempFile section = TempFile.of(data -> writer.countNodes(rows, data))) {
      int count = writer.nodeCount;
      int recordBytes = count + 16L + section.size() < 1 << 24 ? 3 : 4;
      NodeOutput nodes = new NodeOutput(out, count, recordBytes);
      nodes.accept(writer.root[0], writer.root[1]);
      writer.walk(rows, nodes, OutputStream.nullOutputStream());
      nodes.flush();
      out.write(new byte[16]);
      Files.copy(section.path(), out);
      descriptor.write(count, recordBytes, 2L * count * recordBytes + section.size(), out);
    }
  }

  private void countNodes(MergedRowSource rows, OutputStream section) throws IOException {
    MmdbTree.NodeConsumer keepLast =
        (left, right) -> {
          root[0] = left;
          root[1] = right;
        };
    nodeCount = walk(rows, keepLast, section);
  }

  /** Each record goes to {@code section} when it is first met, and so only on the first walk. */
  private int walk(MergedRowSource rows, MmdbTree.NodeConsumer nodes, OutputStream section)
      throws IOException {
    MmdbTree tree = new MmdbTree(nodes);
    boolean[] pastIpv4 = {false};
    rows.writeEach(
        row -> {
          IpAddress address = row.prefix().address();
          if (!address.v6()) {
            tree.put(
                new Prefix(new IpAddress(true, 0, address.hi() >>> 32), 96 + row.prefix().length()),
                records.valueOf(row, section));
          } else if (address.hi() >>> 48 != 0) {
            // The format keeps IPv4 in ::/16, of which no registry hands out any part.
            if (!pastIpv4[0]) {
              pastIpv4[0] = true;
              tree.put(MAPPED, tree.seal(IPV4));
            }
            tree.put(row.prefix(), records.valueOf(row, section));
          }
        });
    if (!pastIpv4[0]) {
      tree.put(MAPPED, tree.seal(IPV4));
    }
    return tree.finish();
  }

  /** Writes {@code count} nodes, and so drops the root when it comes a second time, at the end. */
  private static final class NodeOutput implements MmdbTree.NodeConsumer {
    private final OutputStream out;
    private final int count;
    private final int recordBytes;
    private final byte[] buffer = new byte[24 << 10];
    private int size;
    private int written;

    NodeOutput(OutputStream out, int count, int recordBytes) {
      this.out = out;
      this.count = count;
      this.recordBytes = recordBytes;
    }

    @Override
    public void accept(int left, int right) throws IOException {
      if (written++ < count) {
        put(MmdbTree.resolve(left, count));
        put(MmdbTree.resolve(right, count));
      }
      if (size == buffer.length) {
        flush();
      }
    }

    private void put(int value) {
      for (int i = recordBytes - 1; i >= 0; i--) {
        buffer[size++] = (byte) (value >>> (8 * i));
      }
    }

    void flush() throws IOException {
      out.write(buffer, 0, size);
      size = 0;
    }
  }
}
