package io.geofeed.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.common.ServiceException;
import io.geofeed.registry.GeofeedReference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeedUrlTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          HTTPS://A.test:443#top, https://a.test/
          https://a.test/é.csv, https://a.test/%C3%A9.csv
          https://a.test/my feed.csv?a=b c#d e, https://a.test/my%20feed.csv?a=b%20c
          https://a.test/a|b[1]{2}.csv?c[]=|, https://a.test/a%7Cb%5B1%5D%7B2%7D.csv?c[]=%7C
          https://a.test/100% é%20.csv, https://a.test/100%25%20%C3%A9%20.csv
          https://BÜCHER.test:8443/a, https://xn--bcher-kva.test:8443/a
          https://b%C3%BCcher.test/a, https://xn--bcher-kva.test/a
          https://例え。テスト/a, https://xn--r8jz45g.xn--zckzah/a
          https://Geo_Feed.a.test:443/a, https://geo_feed.a.test/a
          https://geo_feed.a.test.:8443, https://geo_feed.a.test.:8443/
          https://[::1]:8443/a b, https://[::1]:8443/a%20b
          https://docs.google.com/spreadsheets/d/1a/edit#gid=7, https://docs.google.com/spreadsheets/d/1a/edit?gid=7
          https://docs.google.com/spreadsheets/d/1a/edit?usp=sharing#gid=7, https://docs.google.com/spreadsheets/d/1a/edit?usp=sharing&gid=7
          https://a.test/spreadsheets/d/1a/edit#gid=7, https://a.test/spreadsheets/d/1a/edit
          """)
  void hasOneSpellingAlsoInARegistry(String given, String identity) {
    assertThat(FeedUrl.normalise(given)).isEqualTo(identity);
    assertThat(FeedUrl.normalise(identity)).isEqualTo(identity);
    assertThat(GeofeedReference.of(List.of(given), List.of()).url()).isEqualTo(identity);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://a.test./a",
        "https://a.test/a/../%7e%c3%a9?b[0]=1",
        "https://github.com/o/r/blob/main/a.csv",
        "file:feeds/a[1].csv"
      })
  void storedUrlsKeepTheirIdentity(String url) {
    assertThat(FeedUrl.normalise(url)).isEqualTo(url);
  }

  @ParameterizedTest
  @CsvSource({
    "https://me@a_b.test/, user name",
    "https://a_b.test:0/, host name or port",
    "https://a_b.test:99999/, host name or port",
    "https://a_b..test/, host name",
    "https://a b.test/, host name",
    "https://a.test%2F.b.test/, host name",
    "https://a.test／b.test/, host name",
    "https://straße.test/, xn--",
    "'https://a.test/a\nb', character 17"
  })
  void refusesWhatNamesNoOneServer(String url, String cause) {
    assertThatThrownBy(() -> FeedUrl.normalise(url))
        .isInstanceOf(ServiceException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aFetchCountsAgainstTheServerThatItReaches() {
    assertThat(FeedUrl.host("https://a_b.test.:8443/a")).isEqualTo("a_b.test:8443");
    assertThat(FeedUrl.host("https://github.com/o/r/blob/main/a.csv"))
        .isEqualTo("raw.githubusercontent.com");
  }
}
