package io.geofeed.format.parser;

import static io.geofeed.format.parser.TestFeeds.DEFAULTS;
import static io.geofeed.format.parser.TestFeeds.codes;
import static io.geofeed.format.parser.TestFeeds.read;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Finding;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import java.util.List;
import java.util.Objects;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

class SuggestionPropertiesTest {
  @Provide
  Arbitrary<String> lines() {
    return Combinators.combine(
            oneOf(
                "192.0.2.0/24|192.0.2.0/24| 2001:db8::/32|192.0.2.9/24|192.0.2.0/2|192.0.2/24|10.0.0.9/8|10.0/16|::ffff:192.0.2.0/120|::ffff:10.0.0.1|2001:db8:/32|1.2.3.4/0|x|"),
            oneOf("US|US|DK|us|UK|USA|Germany|VA|DE-BY|ZZ|None|\"US\"|"),
            oneOf("US-VA|US-TN|HU-BU|WA|1|Texas|Washington|Munich|GB-EN|US_CA|US–CA|UK-XX|N/A|"),
            oneOf(
                "Aarhus|Ashburn|Nahsville|Chicago|98101|None|SÃ£o Paulo|\"\"\"A, B\"\"\"|\"open|a\0b| Bend |\uFFFD|"),
            oneOf("||98101|null|198.51.100.0/24|x # note"),
            oneOf("|||,extra|,\"|,,"),
            oneOf(",|,|,|;|\t"),
            Arbitraries.of(2, 4, 5, 5, 5, 5))
        .as(
            (prefix, country, region, city, postal, tail, separator, count) ->
                String.join(
                        separator, List.of(prefix, country, region, city, postal).subList(0, count))
                    + tail);
  }

  private static Arbitrary<String> oneOf(String values) {
    return Arbitraries.of(values.split("\\|", -1));
  }

  @Property(seed = "8805", tries = 4000)
  void everySuggestedLineIsItselfAccepted(@ForAll("lines") String line, @ForAll boolean strict) {
    ParseOptions options = DEFAULTS.toBuilder().strict(strict).build();
    List<String> suggestions =
        read(line, options).findings().stream()
            .filter(finding -> !finding.code().equals("header-row"))
            .map(Finding::suggestion)
            .filter(Objects::nonNull)
            .toList();
    for (String suggestion : suggestions) {
      ParseResult again = read(suggestion, options);
      assertThat(again.accepted()).as("%s: %s", suggestion, codes(again)).isOne();
      assertThat(options.places().isMisplaced(again.entries().get(0).location())).isFalse();
    }
    Statistics.collect(suggestions.isEmpty());
    Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 10));
  }
}
