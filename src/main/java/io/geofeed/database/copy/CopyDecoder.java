package io.geofeed.database.copy;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.nio.ByteBuffer;

/** Decodes the columns of a {@link BinaryCopy} row, or an array's elements, none of them null. */
public final class CopyDecoder {
  private final ByteBuffer buffer;

  CopyDecoder(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public long bigint() {
    buffer.getInt();
    return buffer.getLong();
  }

  public String text() {
    int length = buffer.getInt();
    int start = buffer.position();
    buffer.position(start + length);
    return new String(buffer.array(), buffer.arrayOffset() + start, length, UTF_8);
  }

  public Prefix cidr() {
    boolean v6 = buffer.getInt() > 8;
    int length = (buffer.getInt() >>> 16) & 0xff;
    return new Prefix(
        v6
            ? new IpAddress(true, buffer.getLong(), buffer.getLong())
            : IpAddress.v4(buffer.getInt()),
        length);
  }

  /** The elements of an array that has one dimension and is not empty. */
  public CopyDecoder array() {
    int length = buffer.getInt();
    int start = buffer.position();
    buffer.position(start + length);
    return new CopyDecoder(
        ByteBuffer.wrap(buffer.array(), buffer.arrayOffset() + start + 20, length - 20));
  }
}
