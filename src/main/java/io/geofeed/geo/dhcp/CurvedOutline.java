package io.geofeed.geo.dhcp;

import io.geofeed.geo.dhcp.Axis.Bounds;
import java.util.DoubleSummaryStatistics;

/**
 * Finds the horizontal box around an ellipse or an arc band, by walking along its outline. Lengths
 * are in metres, and bearings in radians clockwise from north.
 */
final class CurvedOutline {
  private static final int STEPS = 720;

  /** Of the radius. It covers what bulges between two steps, and the earth's flattening. */
  private static final double MARGIN = 0.001;

  /** Beyond this, the margin may not be enough, and the whole circle's box is taken. */
  private static final double LONGEST_RADIUS = 1_000_000;

  private final Position circle;
  private final double radius;

  /** In degrees from the centre. */
  private final DoubleSummaryStatistics northward = new DoubleSummaryStatistics();

  private final DoubleSummaryStatistics eastward = new DoubleSummaryStatistics();

  private CurvedOutline(Position centre, double radius) {
    this.circle = Position.around(centre.latitude(), centre.longitude(), radius, null, null);
    this.radius = radius;
  }

  static Position ellipse(Position centre, double semiMajor, double semiMinor, double orientation) {
    Position.checkRadius(Math.min(semiMajor, semiMinor));
    CurvedOutline outline = new CurvedOutline(centre, Math.max(semiMajor, semiMinor));
    for (int step = 0; step < STEPS; step++) {
      double along = semiMajor * Math.cos(2 * Math.PI * step / STEPS);
      double across = semiMinor * Math.sin(2 * Math.PI * step / STEPS);
      outline.include(Math.hypot(along, across), orientation + Math.atan2(across, along));
    }
    return outline.box(true);
  }

  static Position arcBand(
      Position centre, double inner, double outer, double start, double opening) {
    Position.checkRadius(inner);
    if (inner > outer) {
      throw new IllegalArgumentException("The innerRadius must not be more than the outerRadius");
    }
    if (opening < 0 || opening > 2 * Math.PI + 1e-4) {
      throw new IllegalArgumentException("The openingAngle must be from 0 to 360 degrees");
    }
    CurvedOutline outline = new CurvedOutline(centre, outer);
    for (int step = 0; step <= STEPS; step++) {
      double share = (double) step / STEPS;
      outline.include(inner, start + opening * share);
      outline.include(outer, start + opening * share);
      outline.include(inner + (outer - inner) * share, start);
      outline.include(inner + (outer - inner) * share, start + opening);
    }
    // The centre is the antenna, which is not in the band.
    return outline.box(false);
  }

  /** On both the smallest and the largest sphere, since the truth lies between them. */
  private void include(double distance, double bearing) {
    double from = Math.toRadians(circle.latitude());
    for (double earth : new double[] {Position.LEAST_RADIUS, Position.GREATEST_RADIUS}) {
      double angle = distance / earth;
      double ahead = Math.sin(angle) * Math.cos(bearing);
      double x = Math.cos(from) * Math.cos(angle) - Math.sin(from) * ahead;
      double y = Math.sin(angle) * Math.sin(bearing);
      double z = Math.sin(from) * Math.cos(angle) + Math.cos(from) * ahead;
      northward.accept(Math.toDegrees(Math.atan2(z, Math.hypot(x, y)) - from));
      eastward.accept(Math.toDegrees(Math.atan2(y, x)));
    }
  }

  private Position box(boolean keepsCentre) {
    Double northReach = circle.north().reach();
    Double eastReach = circle.east().reach();
    // A circle over a pole reaches every longitude.
    if (northReach == null
        || eastReach == null
        || eastReach > 90
        || radius == 0
        || radius > LONGEST_RADIUS) {
      return circle;
    }
    Axis north = axis(circle.latitude(), northward, northReach * MARGIN, keepsCentre);
    Axis east = axis(circle.longitude(), eastward, eastReach * MARGIN, keepsCentre);
    if (Math.abs(east.value()) > 180) {
      double centre = circle.longitude() - Math.copySign(360, east.value());
      east = axis(centre, eastward, eastReach * MARGIN, false);
    }
    return new Position(north.trimmed(90), east, null, false, Datum.WGS84, null);
  }

  private static Axis axis(
      double centre, DoubleSummaryStatistics offsets, double margin, boolean keepsCentre) {
    double low = centre + offsets.getMin() - margin;
    double high = centre + offsets.getMax() + margin;
    return keepsCentre
        ? new Axis(centre, new Bounds(Math.min(low, centre), Math.max(high, centre)))
        : Axis.between(low, high);
  }
}
