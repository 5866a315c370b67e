package io.geofeed.format.parser;

import static io.geofeed.format.parser.TestFeeds.DEFAULTS;
import static io.geofeed.format.parser.TestFeeds.codes;
import static io.geofeed.format.parser.TestFeeds.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.common.PlainText;
import io.geofeed.format.Entry;
import io.geofeed.format.EntryCheck;
import io.geofeed.format.EntryCheck.Objection;
import io.geofeed.format.Field;
import io.geofeed.format.Finding;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import io.geofeed.ip.Prefix;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          192.0.2.0/2,US,,,                     | host-bits | 192.0.2.0/2 | 192.0.2.0/24,US,,,
          192.0.2.9/24,US,,,                    | host-bits | 192.0.2.9/24 | 192.0.2.0/24,US,,,
          192.0.2/24,US,,,                      | invalid-prefix | 192.0.2/24 | 192.0.2.0/24,US,,,
          192.0.2.024,US,,,                     | invalid-prefix | 192.0.2.024 | 192.0.2.0/24,US,,,
          192.000.002.000/24,US,,,              | invalid-prefix | 192.000.002.000/24 | 192.0.2.0/24,US,,,
          192.0.2.0/255.255.255.0,,,,           | invalid-prefix | 192.0.2.0/255.255.255.0 | 192.0.2.0/24,,,,
          192.0.2.0-192.0.2.255,,,,             | invalid-prefix | 192.0.2.0-192.0.2.255 | 192.0.2.0/24,,,,
          2001:db8:c00:/44,,,,                  | invalid-prefix | 2001:db8:c00:/44 | 2001:db8:c00::/44,,,,
          2001:db8::1%eth0,,,,                  | invalid-prefix | 2001:db8::1%eth0 | 2001:db8::1/128,,,,
          192.0.2.1,USA,,, # note               | invalid-country | USA | 192.0.2.1,US,,, # note
          192.0.2.1,Germany,,,                  | invalid-country | Germany | 192.0.2.1,DE,,,
          192.0.2.1,ß,,,                        | invalid-country | ß |
          192.0.2.1,US,Texas,,                  | region-name | Texas | 192.0.2.1,US,US-TX,,
          192.0.2.1,US,US_CA,,                  | invalid-region | US_CA | 192.0.2.1,US,US-CA,,
          192.0.2.1,VA,US-VA,,                  | region-country-mismatch | VA | 192.0.2.1,US,US-VA,,
          192.0.2.1,JP,1,,                      | unknown-region | 1 | 192.0.2.1,JP,JP-01,,
          192.0.2.1,GB,UK-ENG,,                 | country-alias | UK-ENG | 192.0.2.1,GB,GB-ENG,,
          192.0.2.1,US,, Boston ,               | whitespace | ' Boston ' | 192.0.2.1,US,,Boston,
          192.0.2.1,US,,"Boston,                | bad-quoting | "Boston, |
          192.0.2.1,US,,"Bos"ton,               | bad-quoting | "Bos"ton, |
          192.0.2.1,US                          | field-count | '' | 192.0.2.1,US,,,
          "192.0.2.1,US,,""A, B"","             | quoted-row | '' | 192.0.2.1,US,,"A, B",
          """)
  void marksTheFaultAndSuggestsALineThatIsClean(
      String line, String code, String marked, String suggestion) {
    List<Finding> findings = read(line).findings();
    assertThat(findings).extracting(Finding::code).containsExactly(code);
    Finding finding = findings.get(0);
    assertThat(finding.text().substring(finding.markStart(), finding.markEnd())).isEqualTo(marked);
    assertThat(finding.suggestion()).isEqualTo(suggestion);
    if (suggestion != null) {
      assertThat(read(suggestion).findings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          192.0.2.9/24,US,,,            | 192.0.2.0/24
          "192.0.2.0/24,US,,,           | 192.0.2.0/24
          192.0.2,US,,,                 | 192.0.2.0/24
          192.0.2.3 - 192.0.2.200,US,,, | 192.0.2.0/24
          192.0.2.7/35,US,,,            | 192.0.2.7/32
          US,192.0.2.0/24,,,            | 192.0.2.0/24
          example.net,US,,,             |
          """)
  void tellsWhichAddressesARejectedLineWasAbout(String line, String addresses) {
    assertThat(Objects.toString(read(line).findings().get(0).prefix(), null)).isEqualTo(addresses);
  }

  @Test
  void namesColumnsInAnotherOrderAsTheCause() {
    assertThat(read("Boston,US,,192.0.2.0/24,").findings().get(0).message())
        .contains("must come first", "field 4");
  }

  @Test
  void marksAFieldWithinAWrappedRow() {
    Finding finding = read("\"\"\"192.0.2.1\"\",USA,,,\"").findings().get(0);
    assertThat(finding.text().substring(finding.markStart(), finding.markEnd())).isEqualTo("USA");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ip_prefix,alpha2code,region,city,postal_code",
        "Netz,Land,Bundesland,Stadt,PLZ",
        "Préfixe,Pays,Région,Ville,Code postal",
        "IPv4/IPv6,CC,State,City",
        "プレフィックス,国,地域,市,郵便番号",
        "πρόθεμα,χώρα,περιοχή,πόλη,ΤΚ",
        "prefix",
        "sep=,"
      })
  void skipsAHeaderOnlyBeforeTheFirstEntry(String header) {
    assertThat(codes(read(header + "\n192.0.2.1,US,,,"))).containsExactly("1 warning header-row");
    assertThat(codes(read("192.0.2.1,US,,,\n" + header))).contains("2 error invalid-prefix");
  }

  @Test
  void aCommentStartsAtAnyHash() {
    ParseResult reading =
        read("\"192.0.2.1\",\"US\",\"\",\"Boston\",\"02108 # moved\"\n#" + "x".repeat(9000));
    assertThat(reading.findings()).isEmpty();
    assertThat(reading.entries().get(0).location())
        .isEqualTo(new Location("US", null, "Boston", "02108"));
  }

  @Test
  void strictRejectsEveryRepairButTheFieldCount() {
    ParseOptions strict = DEFAULTS.toBuilder().strict(true).build();
    ParseResult reading = read("192.0.2.1,UK,,,\n192.0.2.2,US", strict);
    assertThat(codes(reading)).containsExactly("1 error country-alias", "2 warning field-count");
    assertThat(reading.entries()).extracting(Entry::line).containsExactly(2);
    assertThat(codes(read("192.0.2.1;US;;;"))).containsExactly("0 warning separator");
    assertThat(read("192.0.2.1;US;;;", strict).rejected()).isOne();
  }

  @Test
  void settingsAdmitPrivatePrefixesAndNewRegions() {
    String line = "10.0.0.0/8,US,US-ZZ,,";
    assertThat(codes(read(line)))
        .containsExactly("1 error private-prefix", "1 warning unknown-region");
    ParseResult reading =
        read(line, DEFAULTS.toBuilder().allowPrivate(true).extraRegions(Set.of("us-zz")).build());
    assertThat(reading.entries().get(0).location().region()).isEqualTo("US-ZZ");
  }

  @Test
  void aLineThatACheckRejectsMakesNoLaterOneADuplicate() {
    EntryCheck check =
        (prefix, location) ->
            "FR".equals(location.country())
                ? new Objection(Severity.ERROR, "no-fr", "No", Field.COUNTRY)
                : null;
    ParseResult reading =
        read(
            "192.0.2.1,FR,,,\n192.0.2.1,US,,,\n192.0.2.1,US,,,",
            DEFAULTS.toBuilder().checks(List.of(check)).build());
    assertThat(codes(reading)).containsExactly("1 error no-fr", "3 error duplicate");
    assertThat(reading.findings().get(1).message()).contains("line 2");
    assertThat(reading.entries())
        .extracting(Entry::prefix)
        .containsExactly(Prefix.parse("192.0.2.1"));
  }

  @Test
  void hostileTextStaysOnOneLine() {
    assertThat(PlainText.oneLine("a\nb\033[2J" + Character.toString(0x202e) + "ü😀"))
        .isEqualTo("a\\nb\\u001B[2J\\u202Eü😀");
    assertThat(PlainText.storable("a\0😀b", 4)).isEqualTo("a␀�…");
  }

  @Test
  void countriesHaveNamesAndNumbers() {
    assertThat(Iso3166.countryName("GB")).isEqualTo("United Kingdom");
    assertThat(Iso3166.regionName("DE-BY")).isEqualTo("Bayern");
  }
}
