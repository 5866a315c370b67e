package io.geofeed.geo.dhcp;

import static io.geofeed.geo.dhcp.DhcpLocationTest.OPERA;
import static io.geofeed.geo.dhcp.DhcpLocationTest.WHITE_HOUSE;
import static io.geofeed.geo.dhcp.DhcpLocationTest.opera;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.geofeed.geo.dhcp.Axis.Bounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;

class GmlTest {
  private static String shape(String name, int crs, String content) {
    return "<%s srsName='urn:ogc:def:crs:EPSG::%d' xmlns:g='%s' xmlns:s='%s'>%s</%s>"
        .formatted(name, crs, Gml.GML, Gml.SHAPES, content, name);
  }

  private static String ring(String points) {
    return "<g:exterior><g:LinearRing><g:posList>%s</g:posList></g:LinearRing></g:exterior>"
        .formatted(points);
  }

  private static String prism(String points, double height) {
    return shape(
        "s:Prism",
        4979,
        "<s:base><g:Polygon>%s</g:Polygon></s:base><s:height uom='%s'>%s</s:height>"
            .formatted(ring(points), Gml.METRES, height));
  }

  private static void assertRefused(String xml, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Gml.parse(xml))
        .withMessageContaining(message)
        .withMessageMatching(".{1,200}");
  }

  @Test
  void whiteHouseIsAppendixBsPrism() {
    Element prism = Xml.parse(Gml.write(DhcpLocation.parse(WHITE_HOUSE)));
    assertThat(Xml.one(prism, Gml.SHAPES, "height").getTextContent()).isEqualTo("32");
    assertThat(Xml.one(prism, Gml.GML, "posList").getTextContent())
        .isEqualToNormalizingWhitespace(
            """
            38.896484375 -77.0390625 0  38.896484375 -77.03515625 0  38.8984375 -77.03515625 0
            38.8984375 -77.0390625 0  38.896484375 -77.0390625 0
            """);
  }

  @Test
  void operaHouseOutlineAndDecodedPrismBothGiveAppendixCsOption() {
    String outline =
        """
        -33.856625 151.215906 0  -33.856299 151.215343 0  -33.856326 151.214731 0
        -33.857533 151.214495 0  -33.857720 151.214613 0  -33.857369 151.215375 0
        -33.856625 151.215906 0
        """;
    String decoded =
        """
        -33.8579860628 151.2142239511 -30.30078125  -33.8579860628 151.2161770761 -30.30078125
        -33.8560329378 151.2161770761 -30.30078125  -33.8560329378 151.2142239511 -30.30078125
        -33.8579860628 151.2142239511 -30.30078125
        """;
    assertThat(DhcpOptions.of(Gml.parse(prism(outline, 67.4))).option144()).isEqualTo(OPERA);
    assertThat(DhcpOptions.of(Gml.parse(prism(decoded, 128))).option144()).isEqualTo(OPERA);
    assertThat(Gml.write(DhcpLocation.parse(OPERA)))
        .contains("-33.857986062", " 151.214223951", " -30.30078125\n", ">128<");
  }

  @ParameterizedTest
  @CsvSource({
    "13c00021b3, 41, Prism, 4979",
    "10000021b3, 41, Polygon, 4979",
    "0000000000, 41, Polygon, 4326",
    "2000006700, 41, Polygon, 4326",
    "13c00021b3, 42, Polygon, 4269",
    "13c00021b3, 43, Polygon, 4269"
  })
  void choosesShapeAndCrs(String altitude, String flags, String name, String crs) {
    Element shape = Xml.parse(Gml.write(opera(altitude, flags)));
    assertThat(shape.getLocalName()).isEqualTo(name);
    assertThat(shape.getAttribute("srsName")).isEqualTo("urn:ogc:def:crs:EPSG::" + crs);
  }

  @ParameterizedTest
  @CsvSource({"4326, 1.5 -2", "4269, 1.5 -2", "4979, 1.5 -2 15"})
  void aPointHasNoUncertainty(int crs, String pos) {
    Position point = Gml.parse(shape("g:Point", crs, "<g:pos>" + pos + "</g:pos>"));
    Position decoded = DhcpLocation.parse(DhcpOptions.of(point).option144());
    assertThat(decoded.horizontalRadiusMetres()).isNull();
    assertThat(Gml.write(decoded)).contains("<gml:Point", "::" + crs, ">" + pos + "<");
  }

  @ParameterizedTest
  @CsvSource({
    "0 179 0 -177 2 -177 2 179 0 179, 0, 2, -181, -177",
    "80 0 81 120 82 -120 80 0, 80, 90, -180, 180",
    "-80 0 -81 120 -82 -120 -80 0, -90, -80, -180, 180",
    "0 -180 0 180 2 180 2 -180 0 -180, 0, 2, -180, 180"
  })
  void ringsCrossTheAntimeridianAndCircleThePoles(
      String points, double south, double north, double west, double east) {
    Position position = Gml.parse(shape("g:Polygon", 4326, ring(points)));
    assertThat(position.north().bounds()).isEqualTo(new Bounds(south, north));
    assertThat(position.east().bounds()).isEqualTo(new Bounds(west, east));
  }

  @Test
  void readsCirclesAndSpheres() {
    String radius = "<s:radius uom='" + Gml.METRES + "'>850</s:radius>";
    assertThat(Gml.parse(shape("s:Circle", 4326, "<g:pos>42 -73</g:pos>" + radius)))
        .isEqualTo(Position.around(42, -73, 850, null, null));
    assertThat(Gml.parse(shape("s:Sphere", 4979, "<g:pos>42 -73 9</g:pos>" + radius)))
        .isEqualTo(Position.around(42, -73, 850, 9.0, 850.0));
  }

  @ParameterizedTest
  @CsvSource({
    "g:Point, 3857, <g:pos>1 2</g:pos>, srsName must be",
    "g:Point, 4979, <g:pos>1 2</g:pos>, 3 numbers a point",
    "g:Point, 4326, <g:pos>1 2 3 4</g:pos>, one point",
    "g:Point, 4326, <g:pos>1 2d</g:pos>, not a number",
    "g:Point, 4326, <g:pos>1 1e999</g:pos>, not a number",
    "g:Point, 4326, <g:pos>91 2</g:pos>, latitude",
    "g:Point, 4326, '', one pos element",
    "g:Point, 4326, <g:pos>&one; 2</g:pos>, cannot be read",
    "s:Circle, 4326, <g:pos>1 2</g:pos><s:radius uom='ft'>1</s:radius>, in metres",
    "s:Prism, 4326, '', needs the srsName",
    "g:LineString, 4326, <g:pos>1 2</g:pos>, not LineString",
    "s:Ellipse, 4326, <g:pos>1 2</g:pos>, one semiMajorAxis",
    "s:Ellipsoid, 4326, <g:pos>1 2</g:pos>, needs the srsName",
    "other, 4326, '', no shape"
  })
  void namesWhatIsWrong(String name, int crs, String content, String message) {
    assertRefused(shape(name, crs, content), message);
  }

  private static String measure(String name, String unit, double value) {
    return "<s:%s uom='%s'>%s</s:%s>".formatted(name, unit, value, name);
  }

  private static String arcBand(
      String pos, double inner, double outer, double start, double opening) {
    return shape(
        "s:ArcBand",
        4326,
        "<g:pos>%s</g:pos>".formatted(pos)
            + measure("innerRadius", Gml.METRES, inner)
            + measure("outerRadius", Gml.METRES, outer)
            + measure("startAngle", Gml.DEGREES, start)
            + measure("openingAngle", Gml.DEGREES, opening));
  }

  /**
   * The bounds hold these metres from 0° N 0° E, where WGS84's degrees are known, and little more.
   */
  private static void assertBox(
      Position box, double south, double north, double west, double east) {
    assertThat(box.north().bounds().low() * 110_574).isBetween(south - 25, south);
    assertThat(box.north().bounds().high() * 110_574).isBetween(north, north + 25);
    assertThat(box.east().bounds().low() * 111_319).isBetween(west - 25, west);
    assertThat(box.east().bounds().high() * 111_319).isBetween(east, east + 25);
  }

  @ParameterizedTest
  @CsvSource({"0, 2000, 500", "90, 500, 2000", "30, 1750, 1089.7"})
  void readsEllipsesAndEllipsoids(double degrees, double north, double east) {
    String axes =
        measure("semiMajorAxis", Gml.METRES, 2000) + measure("semiMinorAxis", Gml.METRES, 500);
    String flat = "<g:pos>0 0</g:pos>" + axes + measure("orientation", Gml.DEGREES, degrees);
    assertBox(Gml.parse(shape("s:Ellipse", 4326, flat)), -north, north, -east, east);
    assertRefused(shape("s:Ellipse", 4326, flat.replace(">500", ">-500")), "0 metres or more");
    assertRefused(shape("s:Ellipse", 4326, flat.replace("9102", "9105")), "degrees or radians");

    String solid =
        "<g:pos>0 0 26</g:pos>"
            + axes
            + measure("verticalAxis", Gml.METRES, 10)
            + measure("orientation", Gml.RADIANS, Math.toRadians(degrees));
    Position ellipsoid = Gml.parse(shape("s:Ellipsoid", 4979, solid));
    assertBox(ellipsoid, -north, north, -east, east);
    assertThat(ellipsoid.up()).isEqualTo(new Axis(26, new Bounds(16, 36)));
  }

  @Test
  void readsArcBands() {
    assertBox(Gml.parse(arcBand("0 0", 1000, 2000, 60, 60)), -1000, 1000, 866, 2000);
    assertBox(Gml.parse(arcBand("0 0", 1000, 2000, 330, 60)), 866, 2000, -1000, 1000);
    assertBox(Gml.parse(arcBand("0 0", 1000, 2000, 10, 360)), -2000, 2000, -2000, 2000);
    assertThat(Gml.parse(arcBand("0 180", 1000, 2000, 60, 60)).longitude())
        .isCloseTo(-179.987, within(0.001));
    assertThat(Gml.parse(arcBand("90 0", 1000, 2000, 60, 60)).east().reach()).isEqualTo(180);
    assertRefused(arcBand("0 0", 2000, 1000, 0, 90), "innerRadius");
    assertRefused(arcBand("0 0", 1000, 2000, 0, 400), "openingAngle");
  }

  @Test
  void aSizeOfZeroGivesNoEmptyShape() {
    assertThat(Gml.write(Position.around(42, -73, 0, 9.0, 0.0)))
        .startsWith("<gml:Point")
        .contains(">42 -73 9<");
    assertThat(Gml.write(Position.around(42, -73, 50, 9.0, 0.0))).startsWith("<gml:Polygon");
    Position line = Gml.parse(shape("g:Polygon", 4326, ring("1 0 1 1 1 0.5 1 0")));
    assertThat(Gml.parse(Gml.write(line)).north().bounds().width()).isPositive().isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"35.69, 139.69, 75000", "-60, 179, 900000", "89, 0, 300000", "0, 0, 20000000"})
  void noEdgeIsOver130Km(double latitude, double longitude, double radius) {
    String xml = Gml.write(Position.around(latitude, longitude, radius, null, null));
    String[] ring =
        Xml.one(Xml.parse(xml), Gml.GML, "posList").getTextContent().strip().split("\\s+");
    assertThat(ring).hasSizeGreaterThan(10);
    for (int i = 2; i < ring.length; i += 2) {
      double from = Math.toRadians(Double.parseDouble(ring[i - 2]));
      double to = Math.toRadians(Double.parseDouble(ring[i]));
      double across =
          Math.toRadians(Double.parseDouble(ring[i + 1]) - Double.parseDouble(ring[i - 1]));
      double cosine =
          Math.sin(from) * Math.sin(to) + Math.cos(from) * Math.cos(to) * Math.cos(across);
      assertThat(Math.acos(Math.min(1, cosine)) * 6_399_594).isLessThanOrEqualTo(130_000);
    }
  }

  @Test
  void refusesOpenRingsDoctypesAndExcess() {
    assertRefused(shape("g:Polygon", 4326, ring("0 0 0 1 1 1 1 0")), "end at the first");
    String point = shape("g:Point", 4326, "<g:pos>&one; 2</g:pos>");
    assertRefused("<!DOCTYPE g:Point [<!ENTITY one '1'>]>" + point, "no DOCTYPE");
    assertRefused(point.replace("&one;", "x".repeat(5000)), "not a number");
    assertRefused(" ".repeat(Xml.MAX_LENGTH + 1), "longer than");
    assertRefused("<a>".repeat(40) + "</a>".repeat(40), "depth");
  }
}
