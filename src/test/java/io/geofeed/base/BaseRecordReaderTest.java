package io.geofeed.base;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.common.TempFile;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.testing.MmdbBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BaseRecordReaderTest {
  private static BaseRecord read(Object record) throws IOException {
    byte[] bytes = new MmdbBuilder("Test", 4, 24).put("1.0.0.0/8", record).build();
    try (TempFile file = TempFile.of(out -> out.write(bytes))) {
      return BaseRecordReader.read(MmdbFile.open(file), 0);
    }
  }

  private static Map<String, Object> named(String name) {
    return Map.of("names", Map.of("de", "Anders", "en", name));
  }

  @Test
  void readsGeoIp2WithItsWidestSubdivision() throws IOException {
    assertThat(
            read(
                Map.of(
                    "country", Map.of("iso_code", "GB"),
                    "registered_country", Map.of("iso_code", "FR"),
                    "subdivisions", List.of(Map.of("iso_code", "ENG"), Map.of("iso_code", "WBK")),
                    "city", named("Boxford"),
                    "postal", Map.of("code", "OX1"),
                    "location",
                        Map.of(
                            "latitude",
                            51.75,
                            "longitude",
                            -1.25,
                            "accuracy_radius",
                            100,
                            "time_zone",
                            "Europe/London"))))
        .isEqualTo(
            new BaseRecord(
                new Location("GB", "GB-ENG", "Boxford", "OX1"),
                new Coordinates(51.75, -1.25, 100),
                null,
                "Europe/London"));
  }

  @Test
  void turnsARegionsNameIntoItsCodeOnlyWhereThatIsCertain() throws IOException {
    Map<String, Object> nested =
        Map.of(
            "country", Map.of("iso_code", "NL"), "subdivisions", List.of(named("North Holland")));
    assertThat(read(nested).location().region()).isEqualTo("NL-NH");
    assertThat(read(MmdbBuilder.flat("DE", "Bavaria", "Munich", 48.137, 11.575)))
        .isEqualTo(
            new BaseRecord(
                new Location("DE", "DE-BY", "Munich", null),
                new Coordinates(48.14, 11.57, 0),
                "Bavaria",
                null));
    assertThat(read(MmdbBuilder.flat("DE", "North Holland", "", 0, 0)))
        .isEqualTo(
            new BaseRecord(new Location("DE", null, null, null), null, "North Holland", null));
  }

  @Test
  void readsIpinfoOldAndNew() throws IOException {
    assertThat(read(Map.of("country", "Australia", "country_code", "AU")).location().country())
        .isEqualTo("AU");
    assertThat(read(Map.of("country", "AU", "lat", "-33.87", "lng", "151.21")).coordinates())
        .isEqualTo(new Coordinates(-33.87, 151.21, 0));
  }

  @Test
  void aRecordWithoutACountryIsNoPlace() throws IOException {
    assertThat(read(Map.of("registered_country", Map.of("iso_code", "FR")))).isNull();
    assertThat(read(MmdbBuilder.flat("ZZ", "", "", 1, 1))).isNull();
    assertThat(read("US")).isNull();
  }

  @Test
  void oddValuesAreMadeSafe() throws IOException {
    BaseRecord odd =
        read(MmdbBuilder.flat("us", "", "A\r\nB\0" + "c".repeat(9000), 91, Double.NaN));
    assertThat(odd.location().city()).startsWith("A  B c").hasSize(200);
    assertThat(odd.coordinates()).isNull();
  }
}
