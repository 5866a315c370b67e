package io.geofeed.base.asn;

import io.geofeed.common.MappedMemory;
import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Ranges with their AS, as records of one size in a mapped file, so that they take no heap. */
final class RangeRecords {
  private static final int SIZE = 41;

  /** One record. {@code name} is the offset of the AS's name in a file of names. */
  record Item(IpRange range, long asn, int name) {
    Item over(IpAddress first, IpAddress last) {
      return new Item(new IpRange(first, last), asn, name);
    }

    void writeTo(DataOutputStream out) throws IOException {
      out.write(
          ByteBuffer.allocate(SIZE)
              .putLong(range.first().hi())
              .putLong(range.first().lo())
              .putLong(range.last().hi())
              .putLong(range.last().lo())
              .putInt((int) asn)
              .putInt(name)
              .put((byte) (range.first().v6() ? 1 : 0))
              .array());
    }
  }

  private final ByteBuffer bytes;

  RangeRecords(TempFile file) throws IOException {
    bytes = MappedMemory.of(file);
  }

  int count() {
    return bytes.capacity() / SIZE;
  }

  Item get(int index) {
    return new Item(new IpRange(first(index), last(index)), asn(index), name(index));
  }

  IpAddress first(int index) {
    return address(index, 0);
  }

  IpAddress last(int index) {
    return address(index, 16);
  }

  long asn(int index) {
    return Integer.toUnsignedLong(bytes.getInt(index * SIZE + 32));
  }

  int name(int index) {
    return bytes.getInt(index * SIZE + 36);
  }

  private IpAddress address(int index, int offset) {
    int at = index * SIZE;
    return new IpAddress(
        bytes.get(at + 40) != 0, bytes.getLong(at + offset), bytes.getLong(at + offset + 8));
  }
}
