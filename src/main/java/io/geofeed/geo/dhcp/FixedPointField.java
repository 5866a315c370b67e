package io.geofeed.geo.dhcp;

import io.geofeed.geo.dhcp.Axis.Bounds;

/**
 * A fixed-point coordinate and the 6 bits of precision that go with it, which are a resolution in
 * option 123 and an uncertainty in the others (RFC 6225 sections 2.3 and 2.4). In both, 0 is
 * unknown.
 */
enum FixedPointField {
  LATITUDE("latitude", 9, 25, 90),
  LONGITUDE("longitude", 9, 25, 180),
  ALTITUDE("altitude", 22, 8, 1 << 21);

  /** Bounds that were printed to ten decimals, as Appendix C's are, must not double a region. */
  private static final double SLACK = 1e-10;

  final int bits;
  private final String label;
  private final int wholeBits;
  private final int fractionBits;
  private final double limit;

  FixedPointField(String label, int wholeBits, int fractionBits, double limit) {
    this.label = label;
    this.bits = wholeBits + fractionBits;
    this.wholeBits = wholeBits;
    this.fractionBits = fractionBits;
    this.limit = limit;
  }

  boolean holds(double value) {
    return Math.abs(value) <= limit && round(value) < 1L << (bits - 1);
  }

  /** The precision, followed by the nearest value in two's complement. */
  long pack(double value, int precision) {
    return ((long) precision << bits) | (round(value) & ((1L << bits) - 1));
  }

  double value(long packed) {
    return Math.scalb((double) ((packed << (64 - bits)) >> (64 - bits)), -fractionBits);
  }

  int precision(long packed) {
    return (int) (packed >> bits) & 0x3f;
  }

  Axis decode(long packed, boolean geoLoc) {
    int precision = precision(packed);
    if (precision > bits) {
      throw new IllegalArgumentException(
          "The %s %s %d is reserved: the greatest is %d"
              .formatted(label, geoLoc ? "uncertainty" : "resolution", precision, bits));
    }
    double value = value(packed);
    return new Axis(value, precision == 0 ? null : region(value, precision, geoLoc));
  }

  /** With the finest precision whose region contains the bounds, or 0 if none does. */
  long encode(Axis axis, boolean geoLoc) {
    Bounds bounds = axis.bounds();
    double rounded = value(round(axis.value()));
    for (int precision = bits; bounds != null && precision > 0; precision--) {
      Bounds region = region(rounded, precision, geoLoc);
      if (region.low() <= bounds.low() + SLACK && bounds.high() - SLACK <= region.high()) {
        return pack(rounded, precision);
      }
    }
    return pack(rounded, 0);
  }

  /** Appendix A.1.1. An uncertainty can reach across the antimeridian; a resolution cannot. */
  private Bounds region(double value, int precision, boolean geoLoc) {
    double width = Math.scalb(1.0, wholeBits - precision);
    if (geoLoc) {
      return new Bounds(value - width / 2, value + width / 2);
    }
    double low = Math.floor(value / width) * width;
    return new Bounds(Math.max(low, -limit), Math.min(low + width, limit));
  }

  private long round(double value) {
    return Math.round(Math.scalb(value, fractionBits));
  }
}
