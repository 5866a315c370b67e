package io.geofeed.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayTest {
  private final DisplayFormatter formats = new DisplayFormatter(Instant.EPOCH);

  @ParameterizedTest
  @CsvSource({
    "-59,just now",
    "59,in a moment",
    "-60,1 minute ago",
    "3590,in 1 hour",
    "-86400,24 hours ago",
    "604000,in 7 days"
  })
  void timesAreRelative(long seconds, String text) {
    assertThat(formats.relative(Instant.ofEpochSecond(seconds))).isEqualTo(text);
  }

  @Test
  void placesAreNamedFromTheCityUp() {
    assertThat(formats.placeName(new Location("US", "US-OR", "Portland", null)))
        .isEqualTo("Portland, Oregon, United States");
    assertThat(formats.placeName(new Location("JP", "JP-13", "Tokyo", null)))
        .isEqualTo("Tokyo, Japan");
    assertThat(formats.placeName(Location.NONE)).isEqualTo("No location");
  }

  @Test
  void aMarkPastTheEndOfACutLineIsCutToo() {
    assertThat(formats.split("a\tbc", 2, 9)).containsExactly("a\\t", "bc", "");
  }

  @Test
  void theMapShadesByOrderOfMagnitude() {
    WorldMap map = WorldMap.of(Map.of("US", 100_000L, "SG", 99L, "XK", 1L, "EU", 5L));
    assertThat(map.steps()).containsExactly(1L, 10L, 100L, 1000L, 10_000L);
    assertThat(map.countries().stream().map(country -> country.code() + country.shade()))
        .contains("US5", "SG2", "XK1", "FR0")
        .doesNotContain("MT0");
    assertThat(map.countries()).allMatch(country -> Iso3166.isCountry(country.code()));
    assertThat(WorldMap.of(Map.of()).steps()).isEmpty();
  }
}
