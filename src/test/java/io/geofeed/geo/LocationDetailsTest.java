package io.geofeed.geo;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationDetailsTest {
  private static LocationDetails of(
      String country, @Nullable String region, @Nullable String city) {
    return LocationDetails.of(new Location(country, region, city, null));
  }

  @Test
  void describesACity() {
    assertThat(of("GB", "GB-ENG", "London"))
        .isEqualTo(
            new LocationDetails(
                Continent.EU,
                "United Kingdom",
                2635167,
                false,
                "England",
                6269131,
                2643743,
                "Europe/London"));
    assertThat(of("US", "US-WA", "Milton"))
        .isEqualTo(
            new LocationDetails(
                Continent.NA,
                "United States",
                6252001,
                false,
                "Washington",
                5815135,
                5803556,
                "America/Los_Angeles"));
  }

  /** The two files are matched by position, so a slip would show at the end. */
  @Test
  void theLastCountrysPlacesHaveTheirOwnIds() {
    assertThat(of("ZW", null, "Harare").cityGeoNamesId()).isEqualTo(890299);
  }

  @ParameterizedTest
  @CsvSource({
    "DE, , , Europe/Berlin",
    "US, , ,",
    "ES, , ,",
    "US, US-CA, , America/Los_Angeles",
    "US, US-CA, Nowhereville, America/Los_Angeles",
    "US, US-PR, , America/Puerto_Rico",
    "US, US-TX, ,",
    "US, US-TX, El Paso, America/Denver",
    "US, US-TX, Dallas, America/Chicago",
    "PL, PL-MZ, , Europe/Warsaw",
    "HK, , Kowloon Bay, Asia/Hong_Kong"
  })
  void hasATimeZoneOnlyWhereThereIsOne(
      String country, @Nullable String region, @Nullable String city, @Nullable String zone) {
    assertThat(of(country, region, city).timeZone()).isEqualTo(zone);
  }

  @Test
  void knowsEveryCountry() {
    for (String code : Locale.getISOCountries()) {
      LocationDetails details = of(code, null, null);
      assertThat(details.continent()).as(code).isNotNull();
      assertThat(details.countryGeoNamesId()).as(code).isPositive();
      assertThat(details.countryName()).isEqualTo(Iso3166.countryName(code));
      if (details.timeZone() != null) {
        assertThat(ZoneId.getAvailableZoneIds()).contains(details.timeZone());
      }
    }
  }

  @Test
  void theUnionIsItsMembersAndTheirOutlyingParts() {
    assertThat(List.of("DE", "CY", "HR", "RE", "AX"))
        .allMatch(code -> of(code, null, null).inEuropeanUnion());
    assertThat(List.of("GB", "CH", "NO", "GL", "EU"))
        .noneMatch(code -> of(code, null, null).inEuropeanUnion());
    assertThat(of("EU", null, null).continent()).isEqualTo(Continent.EU);
  }

  @Test
  void guessesNothing() {
    assertThat(LocationDetails.of(Location.NONE))
        .isEqualTo(new LocationDetails(null, null, null, false, null, null, null, null));
    assertThat(of("US", null, "Springfield").cityGeoNamesId()).isNull();
  }
}
