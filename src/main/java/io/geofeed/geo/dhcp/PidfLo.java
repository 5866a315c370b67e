package io.geofeed.geo.dhcp;

import io.geofeed.format.Location;
import io.geofeed.ip.IpAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** An address's location as a presence document (RFC 4119 and RFC 5139). */
public final class PidfLo {
  // PIDF requires a URI for whom the document is about, and an IP address has no domain to offer.
  private static final String DOCUMENT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <presence xmlns="urn:ietf:params:xml:ns:pidf"
          xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
          entity="pres:%s@geofeed.invalid">
      %s</presence>
      """;

  private static final String TUPLE =
      """
      <tuple id="%s">
        <status>
          <gp:geopriv>
            <gp:location-info>
      %s      </gp:location-info>
            <gp:usage-rules/>
          </gp:geopriv>
        </status>
        <timestamp>%s</timestamp>
      </tuple>
      """;

  private static final String CIVIC =
      """
      <civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">
      %s</civicAddress>
      """;

  private PidfLo() {}

  /** One tuple holds the civic address, and a second the shape, if any. */
  public static String write(
      IpAddress address, Location location, @Nullable Position position, Instant now) {
    // RFC 8805 section 5 puts the city in A2, and RFC 5139, which receivers follow, in A3.
    String fields =
        countryAndRegion(location)
            + field("A2", location.city())
            + field("A3", location.city())
            + field("PC", location.postalCode());
    String tuples = tuple("civic", CIVIC.formatted(fields), now);
    if (position != null) {
      tuples += tuple("geodetic", Gml.write(position) + floor(position), now);
    }
    return DOCUMENT.formatted(address.toString().replace(":", "%3A"), tuples);
  }

  /** A1 is the second part of the region's code (RFC 5139 section 3.4), so it needs its country. */
  private static String countryAndRegion(Location location) {
    String country = location.country();
    String region = location.region();
    int dash = region == null ? -1 : region.indexOf('-');
    if (region == null || dash < 0) {
      return field("country", country) + field("A1", region);
    }
    String ofRegion = region.substring(0, dash);
    // In "PR,US-PR" the region is the country over again, and no part of it.
    return country == null || country.equals(ofRegion)
        ? field("country", ofRegion) + field("A1", region.substring(dash + 1))
        : field("country", country);
  }

  /** GML has no floors, so a civic address beside the shape holds them (RFC 6225 Appendix A). */
  private static String floor(Position position) {
    Double altitude = position.altitude();
    return altitude != null && position.inFloors()
        ? CIVIC.formatted(field("FLR", Gml.number(altitude)))
        : "";
  }

  private static String tuple(String id, String location, Instant now) {
    return TUPLE.formatted(id, location.indent(8), now.truncatedTo(ChronoUnit.SECONDS)).indent(2);
  }

  private static String field(String name, @Nullable String text) {
    return text == null ? "" : "  <%s>%s</%s>\n".formatted(name, Xml.escape(text), name);
  }
}
