package io.geofeed.geo.loc;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A LOC record (RFC 1876) in its own units: angles in thousandths of a second of arc, north and
 * east positive, and lengths in centimetres. The size and both precisions are diameters.
 *
 * <p>Bad input throws an {@link IllegalArgumentException} that names the field, value and range.
 */
public record Loc(
    long latitudeMas,
    long longitudeMas,
    long altitudeCm,
    long sizeCm,
    long horizontalPrecisionCm,
    long verticalPrecisionCm) {
  static final long DEGREE = 3_600_000;
  static final long DEFAULT_SIZE = 100;

  /** Half of the largest precision, which reaches round the globe and so claims nothing. */
  public static final double UNKNOWN_RADIUS_METRES = DiameterCodec.LARGEST / 200.0;

  public Loc {
    Quantity.LATITUDE.check(latitudeMas / (double) DEGREE);
    Quantity.LONGITUDE.check(longitudeMas / (double) DEGREE);
    Quantity.ALTITUDE.check(altitudeCm / 100.0);
    DiameterCodec.check(Quantity.SIZE, sizeCm);
    DiameterCodec.check(Quantity.HORIZONTAL, horizontalPrecisionCm);
    DiameterCodec.check(Quantity.VERTICAL, verticalPrecisionCm);
  }

  /** Reads master-file text: a whole record, or only what follows {@code LOC}. */
  public static Loc parse(String masterFileText) {
    return LocText.read(masterFileText);
  }

  public static Loc fromRdata(byte[] rdata) {
    return LocRdata.read(rdata);
  }

  /** Reads RDATA in hex. White space and colons may stand between the digits. */
  public static Loc fromHex(String hex) {
    return LocRdata.read(LocRdata.octets(hex));
  }

  /**
   * A place of the default size. Precisions are rounded up, so that the record claims no more than
   * is known. Without an altitude or its radius, the vertical precision is the largest there is.
   */
  public static Loc of(
      double latitude,
      double longitude,
      @Nullable Double altitudeMetres,
      double horizontalRadiusMetres,
      @Nullable Double verticalRadiusMetres) {
    return new Loc(
        units(Quantity.LATITUDE.check(latitude), DEGREE, RoundingMode.HALF_UP),
        // Section 2: "rounded away from the prime meridian".
        units(Quantity.LONGITUDE.check(longitude), DEGREE, RoundingMode.UP),
        altitudeMetres == null
            ? 0
            : units(Quantity.ALTITUDE.check(altitudeMetres), 100, RoundingMode.HALF_UP),
        DEFAULT_SIZE,
        diameter(Quantity.HORIZONTAL_RADIUS.check(horizontalRadiusMetres)),
        altitudeMetres == null || verticalRadiusMetres == null
            ? DiameterCodec.LARGEST
            : diameter(Quantity.VERTICAL_RADIUS.check(verticalRadiusMetres)));
  }

  public static boolean holdsAltitude(double metres) {
    return Quantity.ALTITUDE.allows(BigDecimal.valueOf(metres));
  }

  private static long diameter(double radiusMetres) {
    return DiameterCodec.roundUp(units(radiusMetres, 200, RoundingMode.UP));
  }

  private static long units(double value, long factor, RoundingMode rounding) {
    return BigDecimal.valueOf(value)
        .multiply(BigDecimal.valueOf(factor))
        // A double's own error must not tip an exact value into the next unit.
        .setScale(5, RoundingMode.HALF_EVEN)
        .setScale(0, rounding)
        .longValueExact();
  }

  /** What follows {@code LOC} in a master file, with every field written out. */
  public String text() {
    return LocText.write(this);
  }

  public String rdataHex() {
    return HexFormat.of().formatHex(LocRdata.write(this));
  }

  public double latitude() {
    return latitudeMas / (double) DEGREE;
  }

  public double longitude() {
    return longitudeMas / (double) DEGREE;
  }

  public double altitudeMetres() {
    return altitudeCm / 100.0;
  }

  /** False for 0 m with the largest vertical precision, which stands for an unknown altitude. */
  public boolean hasAltitude() {
    return altitudeCm != 0 || verticalPrecisionCm != DiameterCodec.LARGEST;
  }

  public double sizeMetres() {
    return sizeCm / 100.0;
  }

  public double horizontalPrecisionMetres() {
    return horizontalPrecisionCm / 100.0;
  }

  public double verticalPrecisionMetres() {
    return verticalPrecisionCm / 100.0;
  }
}
