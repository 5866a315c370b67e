package io.geofeed.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.fetch.connection.ProxySettings;
import java.io.IOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyTest extends FetchFixture {
  private final ConnectProxy tunnel = new ConnectProxy(publisher.port());
  private final String outside = publisher.url("a.feeds.test", "/a");

  ProxyTest() throws IOException {
    publisher.serve("/a", FEED);
    names =
        host -> {
          if (host.equals("a.feeds.test") || host.equals("other.test")) {
            throw new UnknownHostException(host);
          }
          return List.of("127.0.0.1");
        };
  }

  @AfterEach
  void stopProxy() throws IOException {
    tunnel.close();
  }

  @Test
  void tunnelsThroughAPrivateProxyWithAPassword() throws Exception {
    tunnel.userAndPassword = "me:p@ss+:%";
    Fetcher fetcher = through("me:p%40ss+:%@", "");
    assertThat(text(fetcher, outside) + text(fetcher, outside)).isEqualTo(FEED + FEED);
    String connect = "CONNECT a.feeds.test:" + publisher.port() + " HTTP/1.1";
    assertThat(tunnel.requestLines).containsExactly(connect, connect);
    assertThat(publisher.requests()).noneMatch(r -> r.header("Proxy-Authorization") != null);
  }

  @Test
  void takesJavasPropertiesFirst() throws Exception {
    tunnel.userAndPassword = "me:secret";
    Properties properties = new Properties();
    properties.putAll(
        Map.of(
            "https.proxyHost",
            "proxy.test",
            "https.proxyPort",
            "" + tunnel.port(),
            "https.proxyUser",
            "me",
            "https.proxyPassword",
            "secret",
            "http.nonProxyHosts",
            "*.in.test|10.*"));
    proxy = ProxySettings.from(properties, Map.of("HTTPS_PROXY", "not a URL"));
    assertThat(text(fetcher(), outside)).isEqualTo(FEED);
    assertThat(proxy.appliesTo(URI.create("https://a.in.test"))).isFalse();
    assertThat(proxy.appliesTo(URI.create("https://10.0.0.1"))).isFalse();
  }

  @Test
  void theProxysRefusalIsNotThePublishers() throws Exception {
    tunnel.refusal = "302 Found\r\nLocation: " + outside;
    assertThat(fails(through("", ""), outside, "connection", "The proxy").status()).isZero();
    tunnel.userAndPassword = "me:secret";
    fails(through("me:wrong@", ""), outside, "connection", "check the user and password");
  }

  @Test
  void theTargetIsStillChecked() {
    Fetcher fetcher = through("", "");
    for (String host : List.of("127.0.0.1", "inner.feeds.test", "proxy.test")) {
      fails(fetcher, publisher.url(host, "/a"), "blocked-address", "not a public address");
    }
    fails(fetcher, publisher.url("0177.0.0.1", "/a"), "blocked-address", "usual form");
    fails(
        through("", "proxy.test"),
        publisher.url("proxy.test", "/a"),
        "blocked-address",
        "not a public address");
    assertThat(tunnel.requestLines).isEmpty();
    fails(fetcher, publisher.url("other.test", "/a"), "tls", "other.test");
  }

  @ParameterizedTest
  @CsvSource({
    "b.test, a.b.test, false",
    ".b.test, B.test., false",
    "b.test, ab.test, true",
    "*, a.test, false",
    "'x, b.test:8443', b.test:8443, false",
    "b.test:8443, b.test, true",
    "10.0.0.0/8, 10.1.1.1, false",
    "10.0.0.0/8, 11.1.1.1, true",
    "::1, [0::1], false",
    "'', a.test., true"
  })
  void readsNoProxy(String noProxy, String host, boolean proxied) {
    var settings =
        ProxySettings.from(new Properties(), Map.of("https_proxy", "p:1", "no_proxy", noProxy));
    assertThat(settings.appliesTo(URI.create("https://" + host))).isEqualTo(proxied);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "socks5://me:secret@p:1",
        "https://me:secret@p",
        "http://me:secret@p:99999",
        "http://me:secret@"
      })
  void aBadProxyIsNamedWithoutItsPassword(String url) {
    assertThatThrownBy(() -> ProxySettings.from(new Properties(), Map.of("HTTPS_PROXY", url)))
        .hasMessageContaining("HTTPS_PROXY")
        .hasMessageNotContaining("secret");
  }

  private Fetcher through(String userInfo, String noProxy) {
    String url = "http://" + userInfo + "proxy.test:" + tunnel.port();
    proxy = ProxySettings.from(new Properties(), Map.of("HTTPS_PROXY", url, "NO_PROXY", noProxy));
    return fetcher("allowed-networks", "");
  }
}
