package io.geofeed.base.mmdb;

import static io.geofeed.base.mmdb.InvalidMmdbException.damaged;

import io.geofeed.common.MappedMemory;
import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * A mapped MaxMind DB file whose search tree has been checked. Immutable and thread-safe. A record
 * is named by its offset in the data section.
 *
 * <p>IPv4 is found only as IPv4: the IPv6 ranges that files use to store it or as aliases for it
 * (::/16, 6to4 and Teredo) have no records here, so lookups and walks see the same networks.
 *
 * <p>MaxMind's reader allocates on each lookup, has no way to name a record without decoding it,
 * and follows a damaged tree or pointer without limit.
 */
public final class MmdbFile {
  /** What {@link #find} gives for an address without a record. */
  public static final long NONE = -1;

  static final int SEPARATOR = 16;
  private static final int SHORTCUT_BITS = 16;

  private final MmdbMetadata metadata;
  private final ByteBuffer tree;
  private final ByteBuffer data;
  private final int nodeCount;
  private final int recordBits;
  private final int ipv4Root;

  /** The node for each IPv4 /16, or 0 where the search ends above it. */
  private final int[] shortcuts = new int[1 << SHORTCUT_BITS];

  private MmdbFile(ByteBuffer file) {
    metadata = MmdbMetadata.read(file);
    nodeCount = metadata.nodeCount();
    recordBits = metadata.recordBits();
    int dataStart = nodeCount * (recordBits / 4) + SEPARATOR;
    tree = file.slice(0, dataStart);
    data = file.slice(dataStart, metadata.offset() - dataStart);
    if (tree.getLong(dataStart - 16) != 0 || tree.getLong(dataStart - 8) != 0) {
      throw damaged("its search tree does not end where its metadata says");
    }
    ipv4Root = metadata.ipVersion() == 4 ? 0 : descend(0, 0, 96);
    for (int i = 0; i < shortcuts.length; i++) {
      int node = descend(ipv4Root, (long) i << (64 - SHORTCUT_BITS), SHORTCUT_BITS);
      shortcuts[i] = isNode(node) ? node : 0;
    }
  }

  /**
   * Maps the file, which may be closed afterwards, and walks its whole tree. Records are checked
   * only as they are decoded.
   *
   * @throws InvalidMmdbException if it is cut short, damaged or of another format
   */
  public static MmdbFile open(TempFile file) throws IOException {
    MmdbFile opened = new MmdbFile(MappedMemory.of(file));
    MmdbNetworkCursor networks = opened.networks();
    while (networks.next()) {
      if (networks.record() < 0 || networks.record() >= opened.data.limit()) {
        throw damaged("its search tree points outside its data");
      }
    }
    return opened;
  }

  /** Whether the file ends as an MMDB does, whatever state the rest is in. */
  public static boolean isMmdb(TempFile file) throws IOException {
    return MmdbMetadata.find(MappedMemory.of(file)) >= 0;
  }

  public MmdbMetadata metadata() {
    return metadata;
  }

  /**
   * Searches without allocating.
   *
   * @return {@link #NONE}, or a value for {@link #record} and {@link #prefixLength}
   */
  public long find(IpAddress address) {
    long bits = address.hi();
    int value = root(address.v6());
    int depth = 0;
    if (!address.v6() && shortcuts[(int) (bits >>> (64 - SHORTCUT_BITS))] != 0) {
      value = shortcuts[(int) (bits >>> (64 - SHORTCUT_BITS))];
      depth = SHORTCUT_BITS;
      bits <<= SHORTCUT_BITS;
    }
    while (isNode(value) && depth < address.bits()) {
      value = child(value, (int) (bits >>> 63));
      bits = ++depth == 64 ? address.lo() : bits << 1;
      if (address.v6() && isAlias(value)) {
        return NONE;
      }
    }
    return isNode(value)
            || isEmpty(value)
            || (address.v6() && isReserved(address.hi() & IpAddress.hiMask(depth)))
        ? NONE
        : ((long) recordAt(value) << 8) | depth;
  }

  /** The length of the network that holds the address, whether that has a record or not. */
  public int depthOf(IpAddress address) {
    int depth = 0;
    for (int value = root(address.v6()); isNode(value) && depth < address.bits(); depth++) {
      long half = depth < 64 ? address.hi() : address.lo();
      value = child(value, (int) (half >>> (63 - depth % 64)) & 1);
    }
    return depth;
  }

  public static int record(long found) {
    return (int) (found >>> 8);
  }

  /** The length of the network that has the record. */
  public static int prefixLength(long found) {
    return (int) (found & 0xff);
  }

  /** All networks that have a record, in the order of their addresses. */
  public MmdbNetworkCursor networks() {
    return new MmdbNetworkCursor(this);
  }

  /** Every record that some network has. */
  public BitSet records() {
    BitSet records = new BitSet();
    for (MmdbNetworkCursor networks = networks(); networks.next(); ) {
      records.set(networks.record());
    }
    return records;
  }

  /**
   * A record as maps, lists, strings, longs, doubles and booleans. Maps, at any depth, keep only
   * the wanted keys.
   *
   * @throws InvalidMmdbException if the record is damaged
   */
  public Object decode(int record, Predicate<String> wantedKey) {
    return MmdbDecoder.decode(data, record, wantedKey);
  }

  /** What lies so many bits below a node, or nothing if the search ends before. */
  private int descend(int from, long bits, int count) {
    int value = from;
    for (int i = 0; i < count; i++, bits <<= 1) {
      if (!isNode(value)) {
        return nodeCount;
      }
      value = child(value, (int) (bits >>> 63));
    }
    return value;
  }

  int root(boolean v6) {
    return !v6 ? ipv4Root : metadata.ipVersion() == 6 ? 0 : nodeCount;
  }

  /** A node's left (0) or right (1) value: another node, nothing, or a record. */
  int child(int node, int side) {
    return switch (recordBits) {
      case 24 -> tree.getInt(6 * node + 3 * side) >>> 8;
      case 28 -> {
        int word = tree.getInt(7 * node + 3 * side);
        yield side == 0 ? (word >>> 8) | ((word & 0xf0) << 20) : word & 0x0fff_ffff;
      }
      default -> tree.getInt(8 * node + 4 * side);
    };
  }

  boolean isNode(int value) {
    return value >= 0 && value < nodeCount;
  }

  boolean isEmpty(int value) {
    return value == nodeCount;
  }

  /** Whether a value that an IPv6 search has met leads into IPv4. */
  boolean isAlias(int value) {
    return value == ipv4Root && isNode(value);
  }

  /** Whether an IPv6 network begins in ::/16, of which no registry hands out any part. */
  static boolean isReserved(long hi) {
    return hi >>> 48 == 0;
  }

  int recordAt(int value) {
    return value < 0 ? -1 : value - nodeCount - SEPARATOR;
  }
}
