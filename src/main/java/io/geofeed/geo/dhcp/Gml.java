package io.geofeed.geo.dhcp;

import io.geofeed.geo.dhcp.Axis.Bounds;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A position as a GML shape (RFC 6225 Appendix A). */
public final class Gml {
  static final String GML = "http://www.opengis.net/gml";
  static final String SHAPES = "http://www.opengis.net/pidflo/1.0";
  static final String WGS84_2D = "urn:ogc:def:crs:EPSG::4326";
  static final String WGS84_3D = "urn:ogc:def:crs:EPSG::4979";
  static final String NAD83 = "urn:ogc:def:crs:EPSG::4269";
  static final String METRES = "urn:ogc:def:uom:EPSG::9001";

  static final String DEGREES = "urn:ogc:def:uom:EPSG::9102";
  static final String RADIANS = "urn:ogc:def:uom:EPSG::9101";

  /** RFC 5491's limit. A longer edge is too far from straight for receivers to agree on it. */
  private static final double LONGEST_EDGE_METRES = 130_000;

  /** Half of the options' finest step, in degrees. */
  private static final double LEAST_REACH = 0x1p-26;

  private static final String POINT =
      """
      <gml:Point%s>
        <gml:pos>%s</gml:pos>
      </gml:Point>
      """;

  private static final String POLYGON =
      """
      <gml:Polygon%s>
        <gml:exterior>
          <gml:LinearRing>
            <gml:posList>
      %s      </gml:posList>
          </gml:LinearRing>
        </gml:exterior>
      </gml:Polygon>
      """;

  private static final String PRISM =
      """
      <gs:Prism%s xmlns:gs="%s">
        <gs:base>
      %s  </gs:base>
        <gs:height uom="%s">%s</gs:height>
      </gs:Prism>
      """;

  private Gml() {}

  /**
   * The box around one of RFC 5491's shapes, or around the one that counts in a PIDF-LO document.
   *
   * @throws IllegalArgumentException if there is no such shape, or it is invalid
   */
  public static Position parse(String xml) {
    return GmlReader.read(Xml.parse(xml));
  }

  /** A Point without a horizontal size, a Prism with a vertical one too, and else a Polygon. */
  public static String write(Position position) {
    boolean wgs84 = position.reference() == Datum.WGS84;
    // No CRS has floors, or NAD83 with a height.
    Axis up = wgs84 && !position.inFloors() ? position.up() : null;
    String flat = wgs84 ? WGS84_2D : NAD83;
    String attributes =
        " srsName=\"%s\" xmlns:gml=\"%s\"".formatted(up == null ? flat : WGS84_3D, GML);
    String altitude = up == null ? "" : " " + number(up.value());
    Bounds north = position.north().bounds();
    Bounds east = position.east().bounds();
    if (north == null || east == null || (north.width() == 0 && east.width() == 0)) {
      return POINT.formatted(
          attributes, point(position.latitude(), position.longitude()) + altitude);
    }
    Bounds heights = up == null ? null : up.bounds();
    if (heights == null || heights.width() == 0) {
      return POLYGON.formatted(attributes, ring(north, east, altitude));
    }
    String base = POLYGON.formatted("", ring(north, east, " " + number(heights.low())));
    return PRISM.formatted(attributes, SHAPES, base.indent(4), METRES, number(heights.width()));
  }

  /** Anticlockwise from the south-west corner. */
  private static String ring(Bounds latitudes, Bounds longitudes, String altitude) {
    Bounds north = widened(latitudes, 90);
    Bounds east = widened(longitudes, Double.MAX_VALUE);
    int upright = edges(north.width(), 1);
    List<String> points = new ArrayList<>();
    steps(east.low(), east.high(), edgesAlong(north.low(), east))
        .forEach(longitude -> points.add(point(north.low(), longitude)));
    steps(north.low(), north.high(), upright)
        .forEach(latitude -> points.add(point(latitude, east.high())));
    steps(east.high(), east.low(), edgesAlong(north.high(), east))
        .forEach(longitude -> points.add(point(north.high(), longitude)));
    steps(north.high(), north.low(), upright)
        .forEach(latitude -> points.add(point(latitude, east.low())));
    points.add(points.get(0));
    return (String.join(altitude + "\n", points) + altitude).indent(8);
  }

  /** A ring must have an area, also around a line. */
  private static Bounds widened(Bounds bounds, double limit) {
    return bounds.width() > 0
        ? bounds
        : new Bounds(
            Math.max(bounds.low() - LEAST_REACH, -limit),
            Math.min(bounds.high() + LEAST_REACH, limit));
  }

  /** An edge runs the short way round the globe, so a wide box needs several even at a pole. */
  private static int edgesAlong(double latitude, Bounds east) {
    int least = east.width() < 180 ? 1 : 4;
    return Math.max(least, edges(east.width(), Math.cos(Math.toRadians(latitude))));
  }

  private static int edges(double degrees, double narrowing) {
    double metres = Math.toRadians(degrees) * narrowing * Position.GREATEST_RADIUS;
    return (int) Math.ceil(metres / LONGEST_EDGE_METRES);
  }

  /** The start of each of so many equal steps. */
  private static DoubleStream steps(double from, double to, int count) {
    return IntStream.range(0, count).mapToDouble(i -> from + (to - from) * i / count);
  }

  private static String point(double latitude, double longitude) {
    return number(latitude) + " " + number(Math.IEEEremainder(longitude, 360));
  }

  /** With every digit, because a rounded bound could cut into the region. */
  static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
