package io.geofeed.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.feed.FeedUrl;
import io.geofeed.testing.TestCertificates;
import io.geofeed.testing.program.Nginx;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real nginx, with OpenSSL, that leaves out its intermediate certificate. */
class NginxFetchTest extends FetchFixture {
  private static final String SERVER =
      """
      server {
        listen 127.0.0.1:%d ssl; root .; ssl_protocols TLSv1.2 TLSv1.3;
        ssl_certificate server.pem; ssl_certificate_key server.pem;
        location = /latest { if (-f $document_root/moved) { return 302 /b.csv; } return 302 /a.csv; }
        location = /name { return 200 $ssl_server_name; }
        location = /unframed { alias a.csv; ssi on; ssi_types *; ssi_last_modified on; chunked_transfer_encoding off; }
      }
      """;

  @Test
  void servesFeeds(@TempDir Path folder) throws Exception {
    var issuer = TestCertificates.root().intermediate("Issuer", null);
    publisher.serve("/issuer", issuer.certificate().getEncoded());
    var identity =
        issuer.server(Duration.ofDays(1), publisher.url("/issuer"), "127.0.0.1", "*.feeds.test");
    Files.writeString(folder.resolve("server.pem"), identity.certificatePem() + identity.keyPem());
    for (String name : new String[] {"a", "b"}) {
      Path file = Files.writeString(folder.resolve(name + ".csv"), name);
      Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000_000_000L));
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    // Run by root, nginx would read the files as a user who may not.
    String user = "user " + System.getProperty("user.name") + ";";
    try (Nginx unused = new Nginx(folder, user, SERVER.formatted(port), "return 204;")) {
      Fetcher fetcher = fetcher();
      String base = "https://127.0.0.1:" + port;
      followsARedirectToAFileOfTheSameSizeAndTime(fetcher, request(base + "/latest"), folder);
      try (FetchResult unframed = fetcher.fetch(request(base + "/unframed"))) {
        assertThat(unframed.body().path()).hasContent("a");
        assertThat(unframed.validators().encode()).as("its close_notify was seen").isNotNull();
      }
      takesUnusualHostNames(fetcher, port);
    }
  }

  private static void followsARedirectToAFileOfTheSameSizeAndTime(
      Fetcher fetcher, FetchRequest latest, Path folder) throws Exception {
    try (FetchResult first = fetcher.fetch(latest)) {
      FetchRequest again = latest.withValidators(first.validators());
      assertThat(fetcher.fetch(again).status()).isEqualTo(304);
      Files.createFile(folder.resolve("moved"));
      try (FetchResult moved = fetcher.fetch(again)) {
        assertThat(moved.validators().etag()).isEqualTo(first.validators().etag());
        assertThat(moved.body().path()).hasContent("b");
      }
    }
  }

  private void takesUnusualHostNames(Fetcher fetcher, int port) throws Exception {
    Map<String, String> sentAs =
        Map.of(
            "geo_feed.feeds.test", "geo_feed.feeds.test",
            "a.feeds.test.", "a.feeds.test",
            "_a.feeds.test.", "_a.feeds.test",
            "Bücher.feeds.test", "xn--bcher-kva.feeds.test");
    for (var host : sentAs.entrySet()) {
      String url = FeedUrl.normalise("https://" + host.getKey() + ":" + port + "/name");
      assertThat(text(fetcher, url)).isEqualTo(host.getValue());
    }
    fails(fetcher, "https://geo_feed.other.test:" + port, "tls", "was refused");
    fails(
        fetcher("allowed-networks", ""),
        "https://a_b.feeds.test:" + port,
        "blocked-address",
        "a_b");
  }
}
