package io.geofeed.geo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Location;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.io.ClassPathResource;
import tools.jackson.databind.json.JsonMapper;

class GazetteerTest {
  private final Gazetteer gazetteer = Gazetteer.bundled();

  @ParameterizedTest
  @CsvSource({
    "US, US-AL, Alabaster, 33.24, -86.82, 20",
    "US, US-ME, Portland, 43.66, -70.26, 20",
    "US, US-OR, Portland, 45.52, -122.68, 50",
    "US, US-IL, Springfield, 39.80, -89.64, 30",
    "US, , Chicago, 41.85, -87.65, 50",
    "FR, , Paris, 48.85, 2.35, 50",
    "AU, AU-NSW, Sydney, -33.87, 151.21, 75",
    "JP, JP-13, Tokyo, 35.69, 139.69, 75"
  })
  void findsTheCity(
      String country, @Nullable String region, String city, double north, double east, int km) {
    assertThat(resolve(country, region, city)).isEqualTo(new Coordinates(north, east, km));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          DE | DE-BY | Munich | München; MUENCHEN; munchen; Mu\u0308nchen
          DE | | Frankfurt am Main | Frankfurt; Frankfurt/Main
          DE | | Köln | Cologne; Koeln
          DE | | Gießen | Giessen
          AT | | Vienna | Wien
          DK | | Copenhagen | København; Kobenhavn; Koebenhavn
          IT | | Milan | Milano
          PL | | Warsaw | Warszawa
          PL | | Łódź | Lodz
          CZ | | Prague | Praha
          IN | | Mumbai | Bombay
          UA | | Kyiv | Kiev; Київ
          JP | | Tokyo | 東京
          KR | | Seoul | 서울
          GR | | Athens | Αθήνα; ΑΘΗΝΑ
          TR | | Istanbul | İSTANBUL
          BR | BR-SP | São Paulo | SAO PAULO; sao-paulo
          US | US-MO | St. Louis | Saint Louis; St Louis; St.Louis
          US | US-MO | Lee's Summit | Lees Summit; Lee’s Summit
          US | US-TX | Fort Worth | Ft. Worth; Fort Worth, TX; City of Fort Worth
          US | US-NY | New York City | New York; NYC
          US | US-UT | Salt Lake City | Salt Lake
          US | | Washington | Washington, D.C.; Washington DC
          """)
  void knowsOtherSpellings(String country, @Nullable String region, String city, String others) {
    Coordinates expected = Objects.requireNonNull(resolve(country, region, city));
    for (String other : others.split("; ", -1)) {
      assertThat(resolve(country, region, other)).as(other).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          US |       | Dallas, GA                   | US-GA  | Dallas
          US |       | Portland (Maine)             | US-ME  | Portland
          US |       | Vancouver WA                 | US-WA  | Vancouver
          US |       | Chicago, USA                 | US-IL  | Chicago
          US | US-NY | Nowhereville (Brooklyn)      | US-NY  | Brooklyn
          US | US-CA | Palo Alto (Ventura)          | US-CA  | Palo Alto
          US |       | Minneapolis/St. Paul         | US-MN  | Minneapolis
          US | US-MA | Wareham                      | US-MA  | Wareham Center
          US | US-MA | Town of Framingham           | US-MA  | Framingham
          AU | AU-NS | Richmond                     | AU-NSW | Richmond
          CO |       | Bogotá D.C.                  | CO-DC  | Bogotá
          DE | DE-HH | Hamburg-Nirgendwo            | DE-HH  | Hamburg
          KR |       | Gangnam                      | KR-11  | Seoul
          JP | JP-13 | Shinagawa-ku                 | JP-13  | Tokyo
          """)
  void readsEachPartOfAName(
      String country, @Nullable String region, String written, String in, String city) {
    assertThat(resolve(country, region, written)).isNotNull().isEqualTo(resolve(country, in, city));
    assertThat(gazetteer.misplaced(new Location(country, region, written, null))).isNull();
  }

  @Test
  void aSmallPlaceNeedsARegionExceptInASmallCountry() {
    assertThat(resolve("US", null, "Ord")).isNull();
    assertThat(resolve("US", "US-NE", "Ord")).isNotNull();
    assertThat(resolve("BM", null, "Hamilton")).isNotNull();
    assertThat(resolve("HK", null, "Sai Kung")).isNotNull();
  }

  /** The cases are model-labelled. */
  @TestFactory
  Stream<DynamicTest> isNearOrSilent() throws IOException {
    String cases = new ClassPathResource("places.jsonl", getClass()).getContentAsString(UTF_8);
    return DynamicTest.stream(
        cases.lines().map(JsonMapper.shared()::readTree),
        example -> example.get("location").asString(),
        example -> {
          String[] at = example.get("location").asString().split(",", 3);
          Coordinates found = resolve(at[0], at[1].isEmpty() ? null : at[1], at[2]);
          if (found == null) {
            assertThat(example.has("orNone")).as("may have no coordinates").isTrue();
            return;
          }
          double north = found.latitude() - example.at("/near/0").asDouble();
          double east = found.longitude() - example.at("/near/1").asDouble();
          double narrowing = Math.cos(Math.toRadians(found.latitude()));
          assertThat(111.2 * Math.hypot(north, east * narrowing)).as("km off").isLessThan(40);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "US, US-NJ, Union, US-NJ, Union City",
    "GB, GB-IOW, Newport, GB-NWP, Newport",
    "US, US-PR, San Juan, US-TX, San Juan"
  })
  void keepsNamesakesApart(String country, String region, String city, String in, String other) {
    assertThat(resolve(country, in, other))
        .isNotNull()
        .isNotEqualTo(Objects.requireNonNull(resolve(country, region, city)));
  }

  @ParameterizedTest
  @CsvSource({
    "GB, GB-ENG, London",
    "GB, GB-LND, London",
    "FR, FR-75C, Paris",
    "FR, FR-75, Paris",
    "FR, FR-IDF, Paris",
    "GB, GB-ENG, Bristol",
    "GB, GB-BST, Bristol",
    "IT, IT-MI, Milano",
    "ES, ES-CT, Barcelona",
    "ES, ES-B, Barcelona",
    "MX, MX-CMX, Mexico City",
    "TW, TW-TPE, Taipei",
    "TW, TW-KHH, Kaohsiung",
    "ID, ID-JW, Jakarta",
    "HU, HU-DE, Debrecen",
    "PL, PL-MZ, Warszawa",
    "CN, CN-BJ, Beijing",
    "IN, IN-TS, Hyderabad",
    "IR, IR-23, Tehran",
    "PR, US-PR, San Juan"
  })
  void acceptsRegionsOfAnyLevelOrAge(String country, String region, String city) {
    assertThat(resolve(country, region, city)).isNotNull().isEqualTo(resolve(country, null, city));
    assertThat(misplaced(country, region, city)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "US, , Springfield",
    "US, , Portland",
    "US, , 'Dallas, Nowhere'",
    "US, US-TX, 'Dallas, GA'",
    "US, US-NY, Buffalo Creek",
    "US, , Ord",
    "US, , Nowhereville (Washington)",
    "BR, BR-SP, 'Nowhereville, São Paulo'",
    "DE, , Frankfurt a.O.",
    "US, US-MA, Hamilton",
    "US, US-PA, Robinson Township",
    "US, US-CA, ",
    "US, , ",
    ", , Paris",
    "US, US-CA, Nowhereville",
    "US, US-CA, ...",
    "US, US-MD, Clarksville",
    "US, US-CA, Alabaster"
  })
  void doesNotGuess(@Nullable String country, @Nullable String region, @Nullable String city) {
    Location location = new Location(country, region, city, "94103");
    assertThat(gazetteer.resolve(location)).isNull();
    assertThat(gazetteer.misplaced(location)).isNull();
  }

  @Test
  void saysWhereAMisplacedCityIs() {
    assertThat(resolve("US", "US-CA", "Seattle")).isNull();
    assertThat(misplaced("US", "US-CA", "Seattle"))
        .isEqualTo(
            "No city called \"Seattle\" is known in US-CA (California), but there is one in US-WA"
                + " (Washington). If that is the one meant, write US-WA as the region; if not,"
                + " check the city.");
    assertThat(misplaced("MX", "MX-JAL", "Mexico City")).contains("write MX-CMX");
    assertThat(misplaced("DE", "DE-HE", "München")).contains("write DE-BY");
    assertThat(misplaced("US", "US-NV", "Portland")).contains("write US-OR or US-ME");
    assertThat(misplaced("US", "US-WA", "Seattle")).isNull();
  }

  @Test
  void aCityJustOverTheBorderIsFoundAndReported() {
    assertThat(resolve("US", "US-KY", "Cincinnati"))
        .isNotNull()
        .isEqualTo(resolve("US", "US-OH", "Cincinnati"));
    assertThat(misplaced("US", "US-KY", "Cincinnati")).contains("write US-OH");
  }

  @Test
  void oddTextIsHarmless() {
    assertThat(resolve("US", "US-WA", "Seattle" + "\u0301".repeat(4096))).isNull();
    assertThat(misplaced("US", "US-CA", "Seattle\n\u001b"))
        .contains("US-WA")
        .doesNotContain("\n", "\u001b");
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      assertThat(resolve("US", "US-WA", "qqq" + (char) c)).isNull();
    }
  }

  private @Nullable Coordinates resolve(String country, @Nullable String region, String city) {
    return gazetteer.resolve(new Location(country, region, city, null));
  }

  private @Nullable String misplaced(String country, String region, String city) {
    return gazetteer.misplaced(new Location(country, region, city, null));
  }
}
