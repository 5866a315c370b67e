package io.geofeed.lookup.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.ServiceTestBase;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class FormatApiTest extends ServiceTestBase {
  private final Api anyone = api.withToken("");

  private Api.Reply convert(String from, String value) {
    return api.send(
        "POST",
        "convert",
        JsonMapper.shared().writeValueAsString(Map.of("from", from, "value", value)),
        "Content-Type",
        "application/json");
  }

  @Test
  void givesACityInEveryFormatAndEachConvertsBack() {
    feed("/a", "192.0.2.0/25,US,US-AL,Alabaster,\n");
    assertThat(anyone.get("lookup/192.0.2.5").text())
        .contains("\"latitude\":33.24,\"longitude\":-86.82,\"accuracyRadiusKm\":20");
    assertThat(api.get("lookup/192.0.2.5/explain").json().get("answer"))
        .isEqualTo(anyone.get("lookup/192.0.2.5").json());
    Api.Reply loc = anyone.get("lookup/192.0.2.5/loc").expect(200);
    Api.Reply dhcp = anyone.get("lookup/192.0.2.5/dhcp").expect(200);
    List<Api.Reply> conversions =
        List.of(
            convert("loc", loc.at("/text")),
            convert("loc-rdata", loc.at("/rdata")),
            convert("dhcp", dhcp.at("/option144")),
            convert("dhcp", dhcp.at("/option63")),
            convert("gml", anyone.get("lookup/192.0.2.5/gml").expect(200).text()),
            convert("gml", anyone.get("lookup/192.0.2.5/pidf-lo").expect(200).text()));
    for (Api.Reply converted : conversions) {
      assertThat(converted.expect(200).json().get("latitude").asDouble()).isBetween(33.239, 33.241);
      assertThat(converted.json().get("longitude").asDouble()).isBetween(-86.821, -86.819);
    }
    assertThat(conversions.get(0).json().get("loc")).isEqualTo(loc.json());
    assertThat(conversions.get(2).at("/dhcp/option144")).isEqualTo(dhcp.at("/option144"));
  }

  @Test
  void saysWhatIsMissingOrWrong() {
    String feed =
        feed(
            "/a",
            "192.0.2.0/25,US,,<Springfield>,\n192.0.2.128/25,,,,\n198.51.100.0/24,US,US-ME,Los Angeles,\n");
    for (String format : List.of("loc", "dhcp", "gml")) {
      anyone.get("lookup/192.0.2.1/" + format).expect(404, "no-coordinates");
    }
    assertThat(anyone.get("lookup/192.0.2.1/pidf-lo").expect(200).text())
        .contains("&lt;Springfield");
    anyone.get("lookup/192.0.2.129/pidf-lo").expect(404, "no-location");
    anyone.get("lookup/203.0.113.1/loc").expect(404, "no-match");
    assertThat(api.get(feed + "/findings?severity=info").each("code"))
        .containsExactly("city-region-mismatch");
    for (String from : List.of("loc", "loc-rdata", "dhcp", "gml")) {
      convert(from, "91 N").expect(400, "invalid-location");
    }
    convert("kml", "x").expect(400, "invalid-field");
  }
}
