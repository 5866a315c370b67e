package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.fetch.header.Freshness;
import io.geofeed.testing.TestCertificates;
import io.geofeed.testing.TestPublisher;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FetcherTest extends FetchFixture {
  private static final String DATE = "Sun, 06 Nov 1994 08:49:37 GMT";

  @Test
  void givesTheBodyAndWhatTheHeadersSay() throws Exception {
    publisher.serve(
        "/a",
        FEED,
        "ETag",
        "\"1\"",
        "Last-Modified",
        DATE,
        "Cache-Control",
        "max-age=3600",
        "Content-Type",
        "text/csv; charset=\"iso-8859-1\"");
    FetchResult result = fetcher().fetch(request("/a"));
    assertThat(result.body().path()).hasContent(FEED);
    assertThat(result.charset()).isEqualTo(ISO_8859_1);
    assertThat(result.validators().etag()).isEqualTo("\"1\"");
    assertThat(result.lastModified()).isEqualTo(DATE);
    assertThat(result.freshness().remaining())
        .isEqualTo(new Freshness(Duration.ofHours(1), "the publisher's max-age is 1 hour"));
    assertThat(publisher.requests("/a").get(0).header("User-Agent")).isEqualTo("Geofeed/dev");
    result.close();
    assertThat(result.body().path()).doesNotExist();
  }

  @Test
  void sendsValidatorsAndKeepsThemOnA304() throws Exception {
    publisher.serve("/a", FEED, "ETag", "\"1\"", "Cache-Control", "max-age=60");
    Validators stored = Validators.of(request("/a").url(), "\"1\"", DATE);
    FetchResult result = fetcher().fetch(request("/a").withValidators(stored));
    assertThat(result.status()).isEqualTo(304);
    assertThat(result.body()).isNull();
    assertThat(result.lastModified()).isEqualTo(DATE);
    assertThat(result.freshness().remaining().lifetime()).hasSeconds(60);
    assertThat(publisher.requests("/a").get(0).header("If-Modified-Since")).isEqualTo(DATE);
  }

  @Test
  void validatorsGoOnlyToTheUrlThatGaveThem() throws Exception {
    publisher.serve("/a", "old", "ETag", "\"1\"", "Last-Modified", DATE);
    publisher.serve("/b", FEED, "ETag", "\"1\"");
    publisher.status("/latest", 302, "Location", "/a?key=hunter2");
    Fetcher fetcher = fetcher();
    String stored;
    try (FetchResult first = fetcher.fetch(request("/latest"))) {
      stored = first.validators().encode();
    }
    assertThat(stored).doesNotContain("hunter2");
    FetchRequest again = request("/latest").withValidators(Validators.decode(stored));
    assertThat(fetcher.fetch(again).validators().encode()).isEqualTo(stored);
    assertThat(publisher.requests("/a").get(1).header("If-None-Match")).isEqualTo("\"1\"");

    publisher.status("/latest", 302, "Location", "/b");
    try (FetchResult moved = fetcher.fetch(again)) {
      assertThat(moved.body().path()).hasContent(FEED);
    }
    assertThat(publisher.requests())
        .filteredOn(request -> !request.uri().getPath().equals("/a"))
        .allMatch(r -> r.header("If-None-Match") == null && r.header("If-Modified-Since") == null);
    publisher.status("/b", 304);
    assertThatThrownBy(() -> fetcher.fetch(again)).hasMessageContaining("304");
  }

  @ParameterizedTest
  @ValueSource(ints = {202, 204, 206, 300, 304, 401, 404, 407, 429, 500, 503, 599, 999})
  void anyOtherStatusFailsWithoutARetry(int status) {
    publisher.status("/a", status, "Retry-After", "120");
    FetchException failure = fails(fetcher(), "/a", "http-status", String.valueOf(status));
    assertThat(failure.status()).isEqualTo(status);
    assertThat(failure.retryAfter())
        .isEqualTo(status == 429 || status == 503 ? Duration.ofMinutes(2) : null);
    assertThat(publisher.requests()).hasSize(1);
  }

  @Test
  void reusesOneConnection() throws Exception {
    publisher.serve("/plain", FEED);
    publisher.serve("/gzip", gzip(FEED.getBytes(UTF_8)), "Content-Encoding", "gzip");
    publisher.status("/moved", 301, "Location", "/plain");
    Fetcher fetcher = fetcher();
    for (int i = 0; i < 5; i++) {
      for (String path : List.of("/plain", "/gzip", "/moved")) {
        assertThat(text(fetcher, path)).isEqualTo(FEED);
      }
      fails(fetcher, "/missing", "http-status", "404 Not Found");
    }
    assertThat(publisher.requests().stream().map(r -> r.clientPort()).distinct()).hasSize(1);
  }

  @Test
  void followsFiveRedirectsAndNoMore() throws Exception {
    publisher.serve("/0", FEED);
    int[] statuses = {301, 302, 303, 307, 308, 301};
    for (int i = 0; i < statuses.length; i++) {
      publisher.status("/" + (i + 1), statuses[i], "Location", String.valueOf(i));
    }
    try (FetchResult result = fetcher().fetch(request("/5"))) {
      assertThat(result.finalUrl()).hasToString(publisher.url("/0"));
    }
    fails(fetcher(), "/6", "bad-redirect", "more than 5");
  }

  @ParameterizedTest
  @CsvSource({
    "http://127.0.0.1:PORT/b, not HTTPS",
    "file:///feed.csv, not HTTPS",
    "https:///b, no valid host",
    "https://127.0.0.1:99999/b, no valid host",
    "https://me@127.0.0.1:PORT/b, user name",
    "https://[, not a URL",
    "'', without saying"
  })
  void refusesABadRedirect(String location, String expectedText) {
    publisher.status("/a", 302, "Location", location.replace("PORT", "" + publisher.port()));
    fails(fetcher(), "/a", "bad-redirect", expectedText);
  }

  @ParameterizedTest
  @CsvSource({
    "https://a.test, b, https://a.test/b",
    "https://a.test/x/y?old, ?new, https://a.test/x/y?new",
    "https://a.test/x/y, ../my feed.csv, https://a.test/my%20feed.csv",
    "https://a.test/x, //b.test/a%2Fb?s=%2B, https://b.test/a%2Fb?s=%2B",
    "https://a.test/, /a[1]|b%.csv?c[]=^#d e, https://a.test/a%5B1%5D%7Cb%25.csv?c[]=%5E",
    "https://a.test/, //bÃ¼cher.test/a, https://xn--bcher-kva.test/a",
    "https://a_b.test:8443/x/y, z, https://a_b.test:8443/x/z",
    "https://a.test/, https://b_c.test./a, https://b_c.test./a",
    "https://a.test/, /Ã©, https://a.test/%C3%A9"
  })
  void resolvesALocation(URI from, String location, String target) throws Exception {
    assertThat(UrlPolicy.DATA.redirect(from, 302, location)).hasToString(target);
  }

  @Test
  void refusesPlainHttp() {
    fails(fetcher(), publisher.url("/a").replace("https", "http"), "connection", "not HTTPS");
  }

  @Test
  void verifiesTheCertificate() {
    fails(fetcher("ca-file", ""), "/a", "tls", "geofeed.fetch.ca-file");
    fails(
        fetcher(),
        publisher.url("other.test", "/a"),
        "tls",
        "certificate of other.test was refused");
    var expired = TestCertificates.server(Duration.ofDays(-1), "127.0.0.1");
    try (TestPublisher old = TestPublisher.start("127.0.0.1", expired)) {
      fails(fetcher(), old.url("/a"), "tls", "has expired");
    }
    assertThat(publisher.requests()).isEmpty();
  }

  @Test
  void refusesLoopbackUnlessAllowed() {
    Fetcher fetcher = fetcher("allowed-networks", "");
    fails(fetcher, "/a", "blocked-address", "geofeed.fetch.allowed-networks");
    fails(fetcher, publisher.url("a.feeds.test", "/a"), "blocked-address", "(127.0.0.1)");
    assertThat(publisher.requests()).isEmpty();
  }

  @Test
  void thePublicConstructorGuardsToo() {
    try (Fetcher fetcher = new Fetcher(FetchProperties.defaults(), clock)) {
      fails(fetcher, publisher.url("localhost", "/a"), "blocked-address", "localhost");
      fails(fetcher, publisher.url("[::ffff:127.0.0.1]", "/a"), "blocked-address", "not a public");
    }
  }

  @Test
  void readsAFileWithinTheLimit(@TempDir Path folder) throws Exception {
    String url = Files.writeString(folder.resolve("my feed.csv"), FEED).toUri().toString();
    assertThat(text(fetcher(), url)).isEqualTo(FEED);
    fails(fetcher("max-size", "10B"), url, "too-large", "10 bytes (geofeed.fetch.max-size)");
    fails(fetcher(), url + "x", "connection", "no readable file");
    fails(fetcher(), folder.toUri().toString(), "connection", "no readable file");
  }
}
