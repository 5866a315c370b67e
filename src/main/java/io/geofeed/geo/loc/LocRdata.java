package io.geofeed.geo.loc;

import java.nio.ByteBuffer;
import java.util.HexFormat;

/** The wire format (RFC 1876 section 2). */
final class LocRdata {
  private static final int LENGTH = 16;
  private static final long ZERO_ANGLE = 1L << 31;
  private static final long ZERO_ALTITUDE = 10_000_000;

  private LocRdata() {}

  static Loc read(byte[] rdata) {
    // The version comes first: nothing is known of another one, not even its length.
    if (rdata.length > 0 && rdata[0] != 0) {
      throw new IllegalArgumentException(
          "The LOC version must be 0, not " + Byte.toUnsignedInt(rdata[0]));
    }
    if (rdata.length != LENGTH) {
      throw new IllegalArgumentException(
          "The length of LOC RDATA must be 16 octets, not " + rdata.length);
    }
    ByteBuffer in = ByteBuffer.wrap(rdata);
    return new Loc(
        Integer.toUnsignedLong(in.getInt(4)) - ZERO_ANGLE,
        Integer.toUnsignedLong(in.getInt(8)) - ZERO_ANGLE,
        Integer.toUnsignedLong(in.getInt(12)) - ZERO_ALTITUDE,
        DiameterCodec.decode(Quantity.SIZE, rdata[1]),
        DiameterCodec.decode(Quantity.HORIZONTAL, rdata[2]),
        DiameterCodec.decode(Quantity.VERTICAL, rdata[3]));
  }

  static byte[] write(Loc loc) {
    return ByteBuffer.allocate(LENGTH)
        .put((byte) 0)
        .put(DiameterCodec.encode(loc.sizeCm()))
        .put(DiameterCodec.encode(loc.horizontalPrecisionCm()))
        .put(DiameterCodec.encode(loc.verticalPrecisionCm()))
        .putInt((int) (loc.latitudeMas() + ZERO_ANGLE))
        .putInt((int) (loc.longitudeMas() + ZERO_ANGLE))
        .putInt((int) (loc.altitudeCm() + ZERO_ALTITUDE))
        .array();
  }

  static byte[] octets(String hex) {
    String digits = hex.replaceAll("[\\s:]", "").replaceFirst("^0[xX]", "");
    if (digits.length() % 2 != 0 || !digits.chars().allMatch(HexFormat::isHexDigit)) {
      throw new IllegalArgumentException(
          "LOC RDATA must be pairs of hex digits, not " + Quantity.quote(hex));
    }
    return HexFormat.of().parseHex(digits);
  }
}
