package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.fetch.connection.ProxySettings;
import io.geofeed.testing.TestCertificates;
import io.geofeed.testing.TestCertificates.Identity;
import io.geofeed.testing.TestPublisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Servers that send their own certificate and no intermediate one. */
class IncompleteChainTest extends FetchFixture {
  private final Identity issuer = TestCertificates.root().intermediate("Issuer", null);
  private final RawServer authority = new RawServer(null);
  private final List<TestPublisher> servers = new ArrayList<>();

  IncompleteChainTest() throws IOException {}

  @AfterEach
  void stopServers() throws IOException {
    authority.close();
    servers.forEach(TestPublisher::close);
  }

  @Test
  void theIssuerIsDownloadedOnceOverPlainHttp() throws Exception {
    offer(issuer.certificate().getEncoded());
    Fetcher fetcher = fetcher();
    for (int i = 0; i < 2; i++) {
      assertThat(text(fetcher, feed(issuer, authority.url()))).isEqualTo(FEED);
    }
    assertThat(authority.requests).hasSize(1);
    fails(fetcher, authority.url(), "connection", "not HTTPS");
    fails(fetcher, servers.get(0).url("other.test", "/a"), "tls", "was refused");
  }

  @Test
  void twoMayBeMissingInAnyFormatAndBehindARedirect() throws Exception {
    publisher.serve("/issuer.pem", issuer.certificatePem());
    publisher.status("/moved", 301, "Location", "/issuer.pem");
    Identity lower = issuer.intermediate("Lower", publisher.url("/moved"));
    offer(
        CertificateFactory.getInstance("X.509")
            .generateCertPath(List.of(lower.certificate()))
            .getEncoded("PKCS7"));
    assertThat(text(fetcher(), feed(lower, authority.url() + "x".repeat(150)))).isEqualTo(FEED);
  }

  @Test
  void aDownloadedCertificateIsNotTrustedForItself() throws Exception {
    Identity stranger = TestCertificates.newRoot("Stranger");
    offer(stranger.certificate().getEncoded());
    fails(fetcher(), feed(stranger, authority.url()), "tls", "does not lead to a trusted");
    assertThat(authority.requests).hasSize(1);

    offer(issuer.certificate().getEncoded());
    String namesake = feed(TestCertificates.newRoot("Issuer"), authority.url());
    fails(fetcher(), namesake, "tls", "The certificate of");
    assertThat(authority.requests).hasSize(2);
  }

  @Test
  void theDownloadIsGuardedAndLimited(@TempDir Path folder) throws Exception {
    Fetcher fetcher = fetcher();
    try (TestPublisher inner = TestPublisher.start("127.0.0.2", TestCertificates.loopback())) {
      inner.serve("/ca", issuer.certificatePem());
      fails(fetcher, feed(issuer, inner.url("/ca")), "tls", "not a public address");
      authority.answer("HTTP/1.0 302 Found\r\nLocation: " + inner.url("/ca") + "\r\n\r\n");
      fails(fetcher, feed(issuer, authority.url()), "tls", "not a public address");
      assertThat(inner.requests()).isEmpty();
    }
    Path file = Files.writeString(folder.resolve("ca.pem"), issuer.certificatePem());
    fails(fetcher, feed(issuer, file.toUri().toString()), "tls", "does not lead to a trusted");
    offer(new byte[70_000]);
    fails(fetcher, feed(issuer, authority.url()), "tls", "larger than 65536 bytes");
    offer("<html>".getBytes(ISO_8859_1));
    fails(fetcher, feed(issuer, authority.url()), "tls", "holds no certificate");
  }

  @Test
  void downloadsDoNotGoOnWithoutEnd() throws Exception {
    Identity last = issuer;
    for (int i = 0; i < 5; i++) {
      publisher.serve("/" + i, last.certificatePem());
      last = last.intermediate("Level " + i, publisher.url("/" + i));
    }
    publisher.serve("/5", last.certificatePem());
    fails(fetcher(), feed(last, publisher.url("/5")), "tls", "does not lead to a trusted");
    assertThat(publisher.requests()).hasSize(3);

    // The server that has the issuer lacks one itself.
    offer(issuer.certificate().getEncoded());
    fails(
        fetcher(),
        feed(issuer, feed(issuer, authority.url())),
        "tls",
        "could not be downloaded from");
    assertThat(authority.requests).isEmpty();
  }

  @Test
  void theDownloadGoesThroughTheProxy() throws Exception {
    offer(issuer.certificate().getEncoded());
    String url = "http://ca.feeds.test:" + publisher.port() + "/issuer";
    proxy =
        ProxySettings.from(
            new Properties(),
            Map.of("https_proxy", "127.0.0.1:" + authority.port(), "no_proxy", "127.0.0.1"));
    assertThat(text(fetcher(), feed(issuer, url))).isEqualTo(FEED);
    assertThat(authority.requests).singleElement().asString().startsWith("GET " + url + " ");
  }

  private void offer(byte[] file) {
    authority.answer("HTTP/1.0 200 OK\r\n\r\n" + new String(file, ISO_8859_1));
  }

  /** The URL of a feed on a new server. */
  private String feed(Identity signer, String issuerUrl) {
    Identity identity = signer.server(Duration.ofDays(1), issuerUrl, "127.0.0.1");
    TestPublisher server = TestPublisher.start("127.0.0.1", identity.context());
    servers.add(server);
    server.serve("/a", FEED);
    return server.url("/a");
  }
}
