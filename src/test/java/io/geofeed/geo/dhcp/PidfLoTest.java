package io.geofeed.geo.dhcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Location;
import io.geofeed.ip.IpAddress;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;

class PidfLoTest {
  private static final String CIVIC = "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr";

  private static String write(Location location, Position position) {
    return PidfLo.write(
        IpAddress.parse("2001:db8::1"), location, position, Instant.ofEpochMilli(1500));
  }

  private static List<String> civic(String xml) {
    return Xml.all(Xml.parse(new String(xml.getBytes(UTF_8), UTF_8)), CIVIC, "*").stream()
        .filter(e -> !e.getLocalName().equals("civicAddress"))
        .map(e -> e.getLocalName() + "=" + e.getTextContent())
        .toList();
  }

  @Test
  void holdsTheCivicAddressAndTheShape() {
    Position opera = DhcpLocation.parse(DhcpLocationTest.OPERA);
    String xml = write(new Location("AU", "AU-NSW", "Sydney", "2000"), opera);
    assertThat(civic(xml))
        .containsExactly("country=AU", "A1=NSW", "A2=Sydney", "A3=Sydney", "PC=2000");
    assertThat(DhcpOptions.of(Gml.parse(xml)).option144()).isEqualTo(DhcpLocationTest.OPERA);
    Element root = Xml.parse(xml);
    assertThat(root.getAttribute("entity")).isEqualTo("pres:2001%3Adb8%3A%3A1@geofeed.invalid");
    assertThat(Xml.all(root, "urn:ietf:params:xml:ns:pidf", "timestamp"))
        .extracting(Element::getTextContent)
        .containsExactly("1970-01-01T00:00:01Z", "1970-01-01T00:00:01Z");
  }

  @Test
  void leavesOutWhatIsUnknown() {
    String xml = write(new Location("AU", null, null, null), null);
    assertThat(civic(xml)).containsExactly("country=AU");
    assertThat(xml).doesNotContain("gml");
  }

  @Test
  void aRegionIsNeverLeftWithoutItsCountry() {
    assertThat(civic(write(new Location(null, "US-AL", null, null), null)))
        .containsExactly("country=US", "A1=AL");
    assertThat(civic(write(new Location("PR", "US-PR", null, null), null)))
        .containsExactly("country=PR");
  }

  @Test
  void aDeviceComesBeforeATupleAndAPerson() {
    assertThat(chosen("dm:person", "tuple", "dm:device", "dm:device")).isEqualTo(2);
    assertThat(chosen("dm:person", "tuple", "tuple")).isEqualTo(1);
    assertThat(chosen("dm:person", "dm:person")).isEqualTo(0);
  }

  /** Which holder's location is read. Each has its own position as its latitude. */
  private static double chosen(String... holders) {
    StringBuilder xml =
        new StringBuilder(
            "<presence xmlns='urn:ietf:params:xml:ns:pidf'"
                + " xmlns:dm='urn:ietf:params:xml:ns:pidf:data-model'>");
    for (int i = 0; i < holders.length; i++) {
      String shape = Gml.write(Position.around(i, 0, 0, null, null));
      xml.append("<%s>%s</%s>".formatted(holders[i], shape, holders[i]));
    }
    return Gml.parse(xml + "</presence>").latitude();
  }

  @Test
  void aFloorIsCivic() {
    assertThat(civic(write(Location.NONE, DhcpLocationTest.opera("2000000140", "41"))))
        .containsExactly("FLR=1.25");
  }

  @Test
  void aCityStaysText() {
    String city = "</A2>]]>&amp;%s\r\n\t'\"São 𠮷";
    assertThat(civic(write(new Location(null, null, city, null), null)))
        .containsExactly("A2=" + city, "A3=" + city);
  }

  @Test
  void charactersThatXmlForbidsAreReplaced() {
    String city = new String(new char[] {0, 0x1b, 0xFFFE, 0xFFFF, 0xDC00, 0xD800});
    assertThat(civic(write(new Location(null, null, city, null), null)))
        .containsExactly(
            "A2=" + Character.toString(0xFFFD).repeat(6),
            "A3=" + Character.toString(0xFFFD).repeat(6));
  }
}
