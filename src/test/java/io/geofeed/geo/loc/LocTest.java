package io.geofeed.geo.loc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class LocTest {
  private static final String TEXT = "52 14 05.000 N 0 08 50.000 E 10m 1m 10000m 10m";
  private static final String HEX = "001216138b3556c88008165000989a68";

  @Test
  void encodesTheExamplesOfTheRfc() throws IOException {
    Path file = Path.of("../shared/cases/coordinates.json");
    assumeTrue(Files.exists(file), "No " + file);
    JsonNode cases = JsonMapper.shared().readTree(Files.readString(file)).get("loc");
    assertThat(cases.size()).isEqualTo(5);
    for (JsonNode example : cases) {
      Loc loc = Loc.parse(example.get("text").asString());
      assertThat(loc.rdataHex()).isEqualTo(example.get("rdata").asString());
      assertThat(Loc.fromHex(example.get("rdata").asString())).isEqualTo(loc);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TEXT,
        "52 14 5 n 0 8 50 e +10",
        "LOC 52 14 05 N 00 08 50 E 10.000M",
        "loc IN 1h30m loc 52 14 05 N 00 08 50 E 10m",
        "; a (note\r\na\\;b.example. 60 CH LOC (52 14 05 N ; north\n\t0 8 50 E 10m) ; end",
        "@ TYPE29 \\# 16 00121613 8b3556c8 80081650 00989a68"
      })
  void readsEverySpelling(String text) {
    assertThat(LocJson.of(Loc.parse(text))).isEqualTo(new LocJson(TEXT, HEX));
  }

  @ParameterizedTest
  @CsvSource({
    "90 S 180 W -100000 0 0 0, 90 00 00.000 S 180 00 00.000 W -100000m 0m 0m 0m",
    "90 N 180 E 42849672.95 90000000, 90 00 00.000 N 180 00 00.000 E 42849672.95m 90000000m 10000m 10m",
    "0 0 0.001 S 0 1 W -.5 0.5 0.01, 0 00 00.001 S 0 01 00.000 W -0.50m 0.50m 0.01m 10m",
    "0 S 0 W 0 29m 199m 0.19m, 0 00 00.000 N 0 00 00.000 E 0m 20m 100m 0.10m"
  })
  void keepsTheEdges(String text, String written) {
    assertThat(Loc.fromHex(Loc.parse(text).rdataHex()).text()).isEqualTo(written);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '' | ends before the degrees of latitude
          91 N 0 E 0 | degrees of latitude must be a number from 0 to 90 with no decimals, not "91"
          -1 N 0 E 0 | degrees of latitude
          1.5 N 0 E 0 | no decimals, not "1.5"
          90 0 0.001 S 0 E 0 | latitude must be a number from -90 to 90 degrees, not "-90.0000002
          0 N 181 E 0 | degrees of longitude must be a number from 0 to 180
          0 N 180 1 E 0 | longitude must be a number from -180 to 180
          0 60 N 0 E 0 | minutes of latitude must be a number from 0 to 59
          0 N 0 0 60 E 0 | seconds of longitude must be a number from 0 to 59.999
          0 0 1.0001 N 0 E 0 | at most 3 decimals
          0 E 0 N 0 | latitude must end in N or S, not "E"
          0 N 0 | longitude must end in E or W
          0 N 0 E | ends before the altitude
          0 N 0 E -100000.01m | altitude must be a number from -100000 to 42849672.95m
          0 N 0 E 42849672.96m | altitude
          0 N 0 E 1e3 | altitude
          0 N 0 E ١٢ | not "١٢"
          0 N 0 E 0 90000000.01 | size must be a number from 0 to 90000000m
          0 N 0 E 0 1 -1 | horizontal precision
          0 N 0 E 0 1 1 1km | vertical precision
          0 N 0 E 0 1 1 1 2 | Nothing may follow
          ( 0 N 0 E 0 | parentheses
          ) 0 N 0 E 0 ( | parentheses
          a b LOC 0 N 0 E 0 | a TTL and a class
          LOC \\# 16 00 | length is 16, but 1 octets
          """)
  void refusesBadText(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loc.parse(text))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ff00 | version must be 0, not 255
          '' | 16 octets, not 0
          001216138b3556c88008165000989a6800 | 16 octets, not 17
          001 | pairs of hex digits
          00zz | pairs of hex digits
          00a216138b3556c88008165000989a68 | size 0xa2 is undefined
          00121a138b3556c88008165000989a68 | horizontal precision 0x1a is undefined
          001216038b3556c88008165000989a68 | vertical precision 0x03 is undefined
          00121613934fd9018000000000989a68 | latitude must be
          00121613800000000000000000989a68 | longitude must be
          """)
  void refusesBadRdata(String hex, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loc.fromHex(hex))
        .withMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(ints = {9_000, 1_000_000})
  void messagesStayShort(int length) {
    for (String text : new String[] {"9".repeat(length), "a " + "1s".repeat(length / 2) + " LOC"}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Loc.parse(text))
          .withMessageMatching(".{1,200}");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Loc.fromHex(text))
          .withMessageMatching(".{1,200}");
    }
  }

  @Test
  void claimsNoMoreThanIsKnown() {
    assertThat(Loc.of(48.5, -11.25, null, 10_001, 1.0).text())
        .isEqualTo("48 30 00.000 N 11 15 00.000 W 0m 1m 30000m 90000000m");
    assertThat(Loc.of(1e-8, -1e-8, 33.699, 5_000, 46.0).text())
        .isEqualTo("0 00 00.000 N 0 00 00.001 W 33.70m 1m 10000m 100m");
    assertThat(Loc.of(0, 0, null, 1, null).hasAltitude()).isFalse();
    assertThat(Loc.of(0, 0, 15.0, 1, null).hasAltitude()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "NaN, 0, 0, 0, latitude",
    "0, 1e300, 0, 0, longitude",
    "0, 0, -100001, 0, altitude",
    "0, 0, 0, -1, horizontal radius",
    "0, 0, 0, Infinity, horizontal radius"
  })
  void refusesBadNumbers(double north, double east, double up, double radius, String field) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Loc.of(north, east, up, radius, null))
        .withMessageStartingWith("The " + field + " must be");
  }

  @Test
  void ignoresTheLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("ar-EG-u-nu-arab"));
    try {
      assertThat(Loc.parse(TEXT).text()).isEqualTo(TEXT);
    } finally {
      Locale.setDefault(before);
    }
  }
}
