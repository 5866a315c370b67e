package io.geofeed.fetch.url;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawFileUrlTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          github.com/o/r/blob/main/geo%20feed.csv, raw.githubusercontent.com/o/r/main/geo%20feed.csv
          WWW.GitHub.com./o/r/blob/a/b/blob/c.csv?plain=1#L3, raw.githubusercontent.com/o/r/a/b/blob/c.csv
          gist.github.com/me/0123abcd/, gist.githubusercontent.com/me/0123abcd/raw
          gist.github.com/me/01/0123456789012345678901234567890123456789, gist.githubusercontent.com/me/01/raw/0123456789012345678901234567890123456789
          docs.google.com/spreadsheets/d/1a-B_c/edit?usp=sharing, docs.google.com/spreadsheets/d/1a-B_c/export?format=csv
          docs.google.com/spreadsheets/u/0/d/1a/edit?gid=7#gid=7, docs.google.com/spreadsheets/d/1a/export?format=csv&gid=7
          docs.google.com/spreadsheets/d/1a, docs.google.com/spreadsheets/d/1a/export?format=csv
          docs.google.com/spreadsheets/d/e/2PACX-1/pubhtml?gid=7&single=true, docs.google.com/spreadsheets/d/e/2PACX-1/pub?output=csv&gid=7
          """)
  void findsTheFileBehindAPage(String page, String file) {
    URI raw = RawFileUrl.of(URI.create("https://" + page));
    assertThat(raw).hasToString("https://" + file);
    assertThat(RawFileUrl.of(raw)).isEqualTo(raw);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://github.com/o/r",
        "https://github.com/o/r/tree/main/feeds",
        "https://github.com/o/r/raw/main/a.csv",
        "https://github.com/o/r/blob/main/a.csv?raw=true",
        "https://github.com/o/r/releases/download/blob/a/b.csv",
        "https://github.com.example.net/o/r/blob/main/a.csv",
        "https://github.com:8443/o/r/blob/main/a.csv",
        "https://me@github.com/o/r/blob/main/a.csv",
        "http://github.com/o/r/blob/main/a.csv",
        "https://gist.github.com/me/0123abcd/raw/a.csv",
        "https://docs.google.com/spreadsheets/d/e/2PACX-1/pub?gid=0&single=true&output=csv",
        "https://docs.google.com/spreadsheets/d/1a/gviz/tq?tqx=out:csv",
        "https://docs.google.com/document/d/1a/edit",
        "file:feeds/a.csv"
      })
  void leavesAnyOtherUrl(URI url) {
    assertThat(RawFileUrl.of(url)).isSameAs(url);
  }
}
