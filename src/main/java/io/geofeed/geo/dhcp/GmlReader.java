package io.geofeed.geo.dhcp;

import static io.geofeed.geo.dhcp.Gml.GML;
import static io.geofeed.geo.dhcp.Gml.SHAPES;

import io.geofeed.geo.dhcp.Axis.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Finds the box around a shape: its least and greatest value on each axis (RFC 6225 1.2). */
final class GmlReader {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");

  private static final String DATA_MODEL = "urn:ietf:params:xml:ns:pidf:data-model";

  private final Element shape;
  private final Datum datum;
  private final int dimensions;

  private GmlReader(Element shape) {
    // The URN may name an edition of the EPSG's tables, which changes no code.
    String crs = shape.getAttribute("srsName").strip().replaceFirst("EPSG:[\\d.]+:", "EPSG::");
    if (!List.of(Gml.WGS84_2D, Gml.WGS84_3D, Gml.NAD83).contains(crs)) {
      throw new IllegalArgumentException(
          "The srsName must be %s, 4979 or 4269, not \"%s\""
              .formatted(Gml.WGS84_2D, Xml.excerpt(crs, 60)));
    }
    this.shape = shape;
    this.datum = crs.equals(Gml.NAD83) ? Datum.NAD83_NAVD88 : Datum.WGS84;
    this.dimensions = crs.equals(Gml.WGS84_3D) ? 3 : 2;
  }

  static Position read(Element root) {
    Element shape =
        Stream.concat(Stream.of(root), Xml.all(root, "*", "*").stream())
            .filter(e -> GML.equals(e.getNamespaceURI()) || SHAPES.equals(e.getNamespaceURI()))
            // GML's objects have capitals; its properties, such as gml:location, only wrap them.
            .filter(e -> Character.isUpperCase(e.getLocalName().charAt(0)))
            .min(Comparator.comparingInt(GmlReader::rank))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The XML has no shape in the namespace " + GML + " or " + SHAPES));
    return switch (shape.getLocalName()) {
      case "Point" -> new GmlReader(shape).point();
      case "Polygon" -> new GmlReader(shape).polygon();
      case "Prism" -> new GmlReader(shape).prism();
      case "Circle" -> new GmlReader(shape).circle(false);
      case "Sphere" -> new GmlReader(shape).circle(true);
      case "Ellipse" -> new GmlReader(shape).ellipse(false);
      case "Ellipsoid" -> new GmlReader(shape).ellipse(true);
      case "ArcBand" -> new GmlReader(shape).arcBand();
      default ->
          throw new IllegalArgumentException(
              "The shape must be a Point, Polygon, Prism, Circle, Sphere, Ellipse, Ellipsoid or"
                  + " ArcBand, not "
                  + Xml.excerpt(shape.getLocalName(), 60));
    };
  }

  /** RFC 5491 rule 8: a device comes before a tuple, and a person last. Of equals, the first. */
  private static int rank(Element shape) {
    for (Node holder = shape; holder != null; holder = holder.getParentNode()) {
      if (DATA_MODEL.equals(holder.getNamespaceURI())) {
        return "device".equals(holder.getLocalName()) ? 0 : 2;
      }
    }
    return 1;
  }

  private Position point() {
    double[] point = pos(Xml.one(shape, GML, "pos"));
    return position(
        new Axis(point[0], null),
        new Axis(point[1], null),
        dimensions == 3 ? new Axis(point[2], null) : null);
  }

  private Position circle(boolean sphere) {
    if (sphere) {
      requireAltitude();
    }
    Position centre = point();
    double radius = metres("radius");
    Position box =
        Position.around(
            centre.latitude(),
            centre.longitude(),
            radius,
            centre.altitude(),
            sphere ? radius : null);
    return position(box.north(), box.east(), box.up());
  }

  private Position ellipse(boolean solid) {
    if (solid) {
      requireAltitude();
    }
    Position centre = point();
    Position box =
        CurvedOutline.ellipse(
            centre, metres("semiMajorAxis"), metres("semiMinorAxis"), radians("orientation"));
    Axis up = centre.up();
    if (solid && up != null) {
      // Despite its name, this is a semi-axis like the others.
      double height = metres("verticalAxis");
      Position.checkRadius(height);
      up = Axis.around(up.value(), height);
    }
    return position(box.north(), box.east(), up);
  }

  private Position arcBand() {
    Position centre = point();
    Position box =
        CurvedOutline.arcBand(
            centre,
            metres("innerRadius"),
            metres("outerRadius"),
            radians("startAngle"),
            radians("openingAngle"));
    return position(box.north(), box.east(), centre.up());
  }

  private Position polygon() {
    List<double[]> ring = ring();
    if (dimensions == 2) {
      return box(ring, null);
    }
    // Appendix A.1: a level polygon has an altitude whose uncertainty is unknown.
    Bounds up = extent(ring, 2);
    return box(
        ring, up.width() == 0 ? new Axis(up.low(), null) : Axis.between(up.low(), up.high()));
  }

  private Position prism() {
    requireAltitude();
    List<double[]> ring = ring();
    Bounds base = extent(ring, 2);
    double height = metres("height");
    return box(
        ring, Axis.between(base.low() + Math.min(height, 0), base.high() + Math.max(height, 0)));
  }

  /** Follows each edge the short way round, so that a ring may cross the antimeridian. */
  private Position box(List<double[]> ring, @Nullable Axis up) {
    double previous = ring.get(0)[1];
    double west = previous;
    double east = previous;
    double turns = 0;
    for (double[] point : ring) {
      turns += Math.rint((previous - point[1]) / 360);
      previous = point[1];
      west = Math.min(west, point[1] + 360 * turns);
      east = Math.max(east, point[1] + 360 * turns);
    }
    Bounds north = extent(ring, 0);
    if (turns != 0) {
      // The ring goes round the globe, and so encloses the nearer pole.
      boolean northern = north.low() + north.high() >= 0;
      north = northern ? new Bounds(north.low(), 90) : new Bounds(-90, north.high());
    }
    boolean fromEndToEnd = west == east && extent(ring, 1).width() == 360;
    double shift = 360 * Math.rint((west + east) / 2 / 360);
    return position(
        Axis.between(north.low(), north.high()),
        east - west >= 360 || fromEndToEnd
            ? Axis.between(-180, 180)
            : Axis.between(west - shift, east - shift),
        up);
  }

  /** The outer ring; holes only make a region smaller. */
  private List<double[]> ring() {
    Element exterior = Xml.one(shape, GML, "exterior");
    List<double[]> ring = new ArrayList<>();
    Xml.all(exterior, GML, "pos").forEach(pos -> ring.add(pos(pos)));
    Xml.all(exterior, GML, "posList").forEach(list -> ring.addAll(points(list)));
    if (ring.size() < 4 || !Arrays.equals(ring.get(0), ring.get(ring.size() - 1))) {
      throw new IllegalArgumentException(
          "A ring needs 4 or more points of %d numbers in posList or pos, and must end at the first"
              .formatted(dimensions));
    }
    return ring;
  }

  private double[] pos(Element pos) {
    List<double[]> points = points(pos);
    if (points.size() != 1) {
      throw new IllegalArgumentException("A pos must hold one point, not " + points.size());
    }
    return points.get(0);
  }

  private List<double[]> points(Element element) {
    double[] numbers =
        Arrays.stream(element.getTextContent().strip().split("\\s+"))
            .mapToDouble(GmlReader::number)
            .toArray();
    if (numbers.length % dimensions != 0) {
      throw new IllegalArgumentException(
          "The srsName calls for %d numbers a point, but the %s has %d"
              .formatted(dimensions, element.getLocalName(), numbers.length));
    }
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < numbers.length; i += dimensions) {
      Position.checkCoordinates(numbers[i], numbers[i + 1]);
      points.add(Arrays.copyOfRange(numbers, i, i + dimensions));
    }
    return points;
  }

  private double metres(String name) {
    Element length = Xml.one(shape, SHAPES, name);
    if (!length.getAttribute("uom").strip().equals(Gml.METRES)) {
      throw new IllegalArgumentException("The " + name + " must be in metres: uom " + Gml.METRES);
    }
    return number(length.getTextContent().strip());
  }

  private double radians(String name) {
    Element angle = Xml.one(shape, SHAPES, name);
    double number = number(angle.getTextContent().strip());
    return switch (angle.getAttribute("uom").strip()) {
      case Gml.DEGREES -> Math.toRadians(number);
      case Gml.RADIANS -> number;
      default ->
          throw new IllegalArgumentException(
              "The %s must be in degrees or radians: uom %s or 9101".formatted(name, Gml.DEGREES));
    };
  }

  private void requireAltitude() {
    if (dimensions != 3) {
      throw new IllegalArgumentException(
          "A " + shape.getLocalName() + " needs the srsName " + Gml.WGS84_3D);
    }
  }

  private Position position(Axis north, Axis east, @Nullable Axis up) {
    return new Position(north, east, up, false, datum, null);
  }

  private static Bounds extent(List<double[]> ring, int axis) {
    DoubleSummaryStatistics values = ring.stream().mapToDouble(p -> p[axis]).summaryStatistics();
    return new Bounds(values.getMin(), values.getMax());
  }

  private static double number(String text) {
    double number = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("\"" + Xml.excerpt(text, 40) + "\" is not a number");
    }
    // Adding 0 turns -0 into 0, so that the two compare as equal.
    return number + 0.0;
  }
}
