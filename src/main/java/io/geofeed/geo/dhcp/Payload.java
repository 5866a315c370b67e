package io.geofeed.geo.dhcp;

import static io.geofeed.geo.dhcp.FixedPointField.ALTITUDE;
import static io.geofeed.geo.dhcp.FixedPointField.LATITUDE;
import static io.geofeed.geo.dhcp.FixedPointField.LONGITUDE;

import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * The 16 bytes that follow an option's code and length (RFC 6225 sections 2.1 and 2.2).
 *
 * @param geoLoc true for options 144 and 63, false for option 123
 * @param latitude 40 bits: precision and value
 * @param longitude 40 bits: precision and value
 * @param altitude 40 bits: type, precision and value
 * @param flags 8 bits: version, reserved bits and datum
 */
public record Payload(boolean geoLoc, long latitude, long longitude, long altitude, int flags) {
  static final int BYTES = 16;
  static final int VERSION = 1;

  private static final int NO_ALTITUDE = 0;
  private static final int METRES = 1;
  private static final int FLOORS = 2;
  private static final int TYPE_SHIFT = 36;
  private static final int VERSION_SHIFT = 6;

  static Payload read(String hex, boolean geoLoc) {
    return new Payload(
        geoLoc,
        HexFormat.fromHexDigitsToLong(hex, 0, 10),
        HexFormat.fromHexDigitsToLong(hex, 10, 20),
        HexFormat.fromHexDigitsToLong(hex, 20, 30),
        HexFormat.fromHexDigits(hex, 30, 32));
  }

  static Payload of(Position position, boolean geoLoc) {
    Payload source = position.source();
    if (source != null && source.geoLoc == geoLoc && source.position().equals(position)) {
      return source;
    }
    return encode(
        source != null && !source.geoLoc && geoLoc ? centred(position) : position, geoLoc);
  }

  /**
   * Option 123's value may lie anywhere in its cell, and GeoLoc's is the middle of its region.
   * Around any other point, that region would have to be twice the cell's size.
   */
  private static Position centred(Position cell) {
    Axis up = cell.up();
    return new Position(
        cell.north().centred(),
        cell.east().centred(),
        up == null || cell.inFloors() ? up : up.centred(),
        cell.inFloors(),
        cell.reference(),
        null);
  }

  private static Payload encode(Position position, boolean geoLoc) {
    return new Payload(
        geoLoc,
        LATITUDE.encode(position.north(), geoLoc),
        LONGITUDE.encode(position.east(), geoLoc),
        encodeAltitude(position, geoLoc),
        (geoLoc ? VERSION << VERSION_SHIFT : 0) | position.reference().code);
  }

  String hex() {
    return "%010x%010x%010x%02x".formatted(latitude, longitude, altitude, flags);
  }

  int version() {
    return flags >> VERSION_SHIFT;
  }

  Position position() {
    if (geoLoc && version() != VERSION) {
      throw new IllegalArgumentException(
          "The option has version " + version() + ", and only version 1 is defined");
    }
    Position.checkCoordinates(LATITUDE.value(latitude), LONGITUDE.value(longitude));
    return new Position(
        LATITUDE.decode(latitude, geoLoc),
        LONGITUDE.decode(longitude, geoLoc),
        decodeAltitude(),
        altitude >> TYPE_SHIFT == FLOORS,
        Datum.of(flags & 7),
        this);
  }

  private @Nullable Axis decodeAltitude() {
    int type = (int) (altitude >> TYPE_SHIFT);
    return switch (type) {
      case NO_ALTITUDE -> null;
      // Section 2.4.4: metres at a resolution of 0 are an unknown altitude.
      case METRES ->
          !geoLoc && ALTITUDE.precision(altitude) == 0 ? null : ALTITUDE.decode(altitude, geoLoc);
      // Section 2.4.5: an uncertainty applies to metres only.
      case FLOORS ->
          geoLoc ? new Axis(ALTITUDE.value(altitude), null) : ALTITUDE.decode(altitude, false);
      default ->
          throw new IllegalArgumentException(
              "The altitude type " + type + " is unassigned: 0 is unknown, 1 metres, 2 floors");
    };
  }

  private static long encodeAltitude(Position position, boolean geoLoc) {
    // Without metres, section 2.4.4 asks for the full resolution, and 2.4.5 has no uncertainty.
    int unused = geoLoc ? 0 : ALTITUDE.bits;
    Axis up = position.up();
    if (up == null || !ALTITUDE.holds(up.value())) {
      return ALTITUDE.pack(0, unused);
    }
    if (position.inFloors()) {
      return ((long) FLOORS << TYPE_SHIFT) | ALTITUDE.pack(up.value(), unused);
    }
    // Option 123 cannot leave the resolution open without dropping the altitude too.
    long packed =
        !geoLoc && up.bounds() == null
            ? ALTITUDE.pack(up.value(), ALTITUDE.bits)
            : ALTITUDE.encode(up, geoLoc);
    return ((long) METRES << TYPE_SHIFT) | packed;
  }
}
