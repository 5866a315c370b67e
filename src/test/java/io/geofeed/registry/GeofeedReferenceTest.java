package io.geofeed.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeofeedReferenceTest {
  private static GeofeedReference of(String attribute, String remarks) {
    return GeofeedReference.of(
        attribute == null ? List.of() : List.of(attribute),
        remarks == null ? List.of() : List.of(remarks.split(";")));
  }

  @ParameterizedTest
  @CsvSource({
    "http://example.net/a, , https://example.net/a",
    ", Geofeed HTTP://example.net:80/a?b, https://example.net/a?b",
    ", Geofeed http://example.net:8080, https://example.net:8080/",
    ", Geofeed http://example.net/a;Geofeed https://example.net/a, https://example.net/a",
    ":, Geofeed : https://example.net/a, https://example.net/a",
    "https://example.net/link, Geofeed https://example.net/remark, https://example.net/link",
    ", Geofeed URL: https://example.net/old;Geofeed https://example.net/a, https://example.net/a"
  })
  void counts(String attribute, String remarks, String url) {
    assertThat(of(attribute, remarks)).isEqualTo(new GeofeedReference(url, null));
  }

  @ParameterizedTest
  @CsvSource({
    ", Geofeed URL: https://example.net/a, Write on one line: Geofeed https://example.net/a",
    "URL:, Geofeed URL: https://example.net/a, Write on one line: Geofeed https://example.net/a",
    ", Geo-feed <https://example.net/a>, Write on one line: Geofeed https://example.net/a",
    ", Geofeed;https://example.net/a, Write on one line: Geofeed https://example.net/a",
    "ftp://example.net/a, , must start with https",
    "example.net/a, , must start with https"
  })
  void isFlawed(String attribute, String remarks, String flaw) {
    assertThat(of(attribute, remarks).url()).isNull();
    assertThat(of(attribute, remarks).flaw()).contains(flaw);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "We have no geofeed",
        "Abuse: https://example.net/geofeed-policy",
        "Feedback to https://example.net/"
      })
  void isNothing(String remark) {
    assertThat(of(null, remark)).isEqualTo(GeofeedReference.NONE);
  }
}
