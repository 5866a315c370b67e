package io.geofeed.format;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Iso3166Test {
  @ParameterizedTest
  @CsvSource({
    "NL, North Holland, NL-NH",
    "NL, noord holland, NL-NH",
    "NL, Province of North Holland, NL-NH",
    "SA, Riyadh, SA-01",
    "SA, Riyadh Region, SA-01",
    "BR, Sao Paulo, BR-SP",
    "PL, Lodzkie, PL-10",
    "CN, Guangdong, CN-GD",
    "US, Washington State, US-WA",
    "US, Washington D.C., US-DC",
    "RU, Moscow, RU-MOW",
    "RU, Moscow Oblast, RU-MOS",
    "IR, Fars, IR-07",
    "MA, Tadla-Azilal,",
    "UA, Kyiv Oblast,",
    "AR, Buenos Aires,",
    "MX, Mexico City,",
    "DE, North Holland,",
    "US, State,",
    "US, '',"
  })
  void aNameGivesACodeOnlyWhereThatIsCertain(String country, String name, String code) {
    assertThat(Iso3166.regionCalled(country, name)).isEqualTo(code);
  }
}
