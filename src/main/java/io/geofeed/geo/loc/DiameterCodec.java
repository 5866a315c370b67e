package io.geofeed.geo.loc;

import java.util.HexFormat;

/** Sizes and precisions: a digit times a power of ten, in centimetres (RFC 1876 section 2). */
final class DiameterCodec {
  static final long LARGEST = 9_000_000_000L;

  private DiameterCodec() {}

  static long roundDown(long centimetres) {
    return centimetres - centimetres % power(exponent(centimetres));
  }

  static long roundUp(long centimetres) {
    long down = roundDown(centimetres);
    return down == centimetres ? down : down + power(exponent(centimetres));
  }

  static void check(Quantity field, long centimetres) {
    field.check(centimetres / 100.0);
    if (roundDown(centimetres) != centimetres) {
      throw new IllegalArgumentException(
          "The %s must be one digit times a power of ten, not %s cm"
              .formatted(field.name(), centimetres));
    }
  }

  static byte encode(long centimetres) {
    int exponent = exponent(centimetres);
    return (byte) (centimetres / power(exponent) * 16 + exponent);
  }

  static long decode(Quantity field, byte octet) {
    int base = (octet >> 4) & 0xf;
    int exponent = octet & 0xf;
    if (base > 9 || exponent > 9 || (base == 0 && exponent != 0)) {
      throw new IllegalArgumentException(
          "The %s 0x%s is undefined: it must be 0x00, or a base from 1 to 9 and an exponent from 0 to 9"
              .formatted(field.name(), HexFormat.of().toHexDigits(octet)));
    }
    return base * power(exponent);
  }

  private static int exponent(long centimetres) {
    return Long.toString(centimetres).length() - 1;
  }

  private static long power(int exponent) {
    return exponent == 0 ? 1 : 10 * power(exponent - 1);
  }
}
