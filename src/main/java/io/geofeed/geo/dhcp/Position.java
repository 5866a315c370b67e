package io.geofeed.geo.dhcp;

import io.geofeed.geo.dhcp.Axis.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * A point in a box: the form that every format converts to and from.
 *
 * @param north the latitude in degrees; its bounds stop at the poles
 * @param east the longitude in degrees; its bounds run past 180 or -180 across the antimeridian
 * @param up the altitude, or null if it is unknown
 * @param inFloors whether the altitude counts floors instead of metres
 * @param source the option that this was decoded from. It holds bits that mean nothing here, so
 *     that encoding it again loses none
 */
public record Position(
    Axis north,
    Axis east,
    @Nullable Axis up,
    boolean inFloors,
    Datum reference,
    @Nullable Payload source) {

  // WGS84's extreme radii of curvature: each sum takes the one that errs towards a larger region.
  static final double LEAST_RADIUS = 6_335_439;
  static final double GREATEST_RADIUS = 6_399_594;

  public Position {
    checkCoordinates(north.value(), east.value());
    north = north.trimmed(90);
  }

  /** The box that contains a circle, in WGS84. A circle over a pole takes in every longitude. */
  public static Position around(
      double latitude,
      double longitude,
      double radiusMetres,
      @Nullable Double altitudeMetres,
      @Nullable Double verticalRadiusMetres) {
    checkRadius(radiusMetres);
    if (verticalRadiusMetres != null) {
      checkRadius(verticalRadiusMetres);
    }
    double angle = radiusMetres / LEAST_RADIUS;
    double northward = Math.toDegrees(angle);
    double sine = Math.min(1, Math.sin(angle) / Math.cos(Math.toRadians(latitude)));
    double eastward = Math.abs(latitude) + northward > 90 ? 180 : Math.toDegrees(Math.asin(sine));
    return new Position(
        Axis.around(latitude, northward),
        Axis.around(longitude, eastward),
        altitudeMetres == null ? null : Axis.around(altitudeMetres, verticalRadiusMetres),
        false,
        Datum.WGS84,
        null);
  }

  public double latitude() {
    return north.value();
  }

  public double longitude() {
    return east.value();
  }

  public @Nullable Double altitude() {
    return up == null ? null : up.value();
  }

  /** "metres" or "floors", or null without an altitude. */
  public @Nullable String altitudeUnit() {
    if (up == null) {
      return null;
    }
    return inFloors ? "floors" : "metres";
  }

  /** "WGS84", "NAD83+NAVD88" or "NAD83+MLLW". */
  public String datum() {
    return reference.label;
  }

  /** The radius of a circle about the point that contains the box, or null if that is unknown. */
  public @Nullable Double horizontalRadiusMetres() {
    Bounds latitudes = north.bounds();
    Double eastward = east.reach();
    if (latitudes == null || eastward == null) {
      return null;
    }
    double from = Math.toRadians(latitude());
    double across = Math.toRadians(Math.min(eastward, 180));
    double low = Math.toRadians(latitudes.low());
    double high = Math.toRadians(latitudes.high());
    double angle = Math.max(angle(from, low, across), angle(from, high, across));
    // On the far side of the globe, the farthest point of an edge can lie between its corners.
    double farthest = Math.atan2(-Math.sin(from), -Math.cos(from) * Math.cos(across));
    if (low < farthest && farthest < high) {
      angle = Math.max(angle, angle(from, farthest, across));
    }
    return angle * GREATEST_RADIUS;
  }

  /** How far the altitude may be off, or null if that is unknown or the altitude is in floors. */
  public @Nullable Double verticalRadiusMetres() {
    return up == null || inFloors ? null : up.reach();
  }

  /** RFC 6225 section 2.3. */
  static void checkCoordinates(double latitude, double longitude) {
    if (Math.abs(latitude) > 90) {
      throw new IllegalArgumentException("The latitude " + latitude + " is outside -90 to 90");
    }
    if (Math.abs(longitude) > 180) {
      throw new IllegalArgumentException("The longitude " + longitude + " is outside -180 to 180");
    }
  }

  static void checkRadius(double metres) {
    if (!Double.isFinite(metres) || metres < 0) {
      throw new IllegalArgumentException("A radius must be 0 metres or more, not " + metres);
    }
  }

  /** The haversine formula, in radians. */
  private static double angle(double fromLatitude, double toLatitude, double across) {
    double haversine =
        Math.pow(Math.sin((toLatitude - fromLatitude) / 2), 2)
            + Math.cos(fromLatitude) * Math.cos(toLatitude) * Math.pow(Math.sin(across / 2), 2);
    return 2 * Math.asin(Math.min(1, Math.sqrt(haversine)));
  }
}
