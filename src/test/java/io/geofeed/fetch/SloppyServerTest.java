package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.TestPublisher;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Servers that depart from the rules, and that a browser or curl still reads. */
class SloppyServerTest extends FetchFixture {

  @Test
  void harmlessHeadersAreTakenAndConflictingOnesAreNot() throws Exception {
    Fetcher fetcher = fetcher();
    String chunks = "||3|abc|0||";
    try (var server = new RawServer("TLSv1.3")) {
      for (String good :
          List.of(
              "Content-Length : 3|Server\t: x||abc and more",
              "Content-Length: 3|content-length: 3||abc and more",
              "Content-Length: 3, 3||abc and more",
              "Transfer-Encoding: chunked|Transfer-Encoding: Chunked" + chunks,
              "Transfer-Encoding : chunked" + chunks,
              "Content-Encoding: aws-chunked|Content-Length: 3||abc")) {
        server.answer(response(good));
        assertThat(text(fetcher, server.url())).as(good).isEqualTo("abc");
      }
      for (String bad :
          List.of(
              "Content-Length: 3|Content-Length: 2||abc",
              "Content-Length: 3|Content-Length : 2||abc",
              "Content-Length: 2, 3||abc",
              "Transfer-Encoding: gzip|Transfer-Encoding: chunked" + chunks)) {
        server.answer(response(bad));
        fails(fetcher, server.url(), "connection", "conflicting values");
      }
      server.answer(response("Content-Encoding: aws-chunked" + chunks));
      fails(fetcher, server.url(), "connection", "Content-Encoding is aws-chunked");
    }
  }

  @Test
  void aGzipFileIsUnpackedStrictlyAndWithinTheLimit(@TempDir Path folder) throws Exception {
    String lines = FEED.repeat(100);
    byte[] packed = gzip(lines.getBytes(UTF_8));
    publisher.serve("/a.csv.gz", packed, "Content-Type", "application/gzip");
    publisher.serve("/twice", gzip(packed), "Content-Encoding", "gzip");
    publisher.serve("/s3", packed, "Content-Encoding", "gzip,aws-chunked");
    String file = Files.write(folder.resolve("a.csv.gz"), packed).toUri().toString();
    Fetcher exact = fetcher("max-size", lines.length() + "B");
    Fetcher tight = fetcher("max-size", (lines.length() - 1) + "B");
    for (String url : List.of("/a.csv.gz", "/twice", "/s3", file)) {
      assertThat(text(exact, url)).isEqualTo(lines);
      fails(tight, url, "too-large", "max-size");
    }
    try (FetchResult result = exact.fetch(request("/a.csv.gz").withoutUnpacking())) {
      assertThat(result.body().path()).hasBinaryContent(packed);
    }
    publisher.serve("/cut", Arrays.copyOf(packed, packed.length - 4));
    fails(exact, "/cut", "connection", "cut short");
  }

  @Test
  void aCookieLastsForOneFetchAndStaysWithItsSite() throws Exception {
    publisher.status(
        "/share",
        302,
        "Location",
        "/file",
        "Set-Cookie",
        "FedAuth=77u/PD94+bWw=; path=/; SameSite=None; secure; HttpOnly",
        "Set-Cookie",
        "foreign=1; Domain=b.feeds.test",
        "Set-Cookie",
        "elsewhere=1; Path=/other",
        "Set-Cookie",
        "gone=1; Max-Age=0",
        "Set-Cookie",
        "malformed");
    publisher.status("/file", 302, "Location", publisher.url("b.feeds.test", "/cdn"));
    publisher.serve("/cdn", FEED, "Set-Cookie", "late=1");
    Fetcher fetcher = fetcher();
    for (int i = 0; i < 2; i++) {
      assertThat(text(fetcher, publisher.url("a.feeds.test", "/share"))).isEqualTo(FEED);
    }
    String cookie = "FedAuth=77u/PD94+bWw=";
    assertThat(publisher.requests())
        .extracting((TestPublisher.Request request) -> request.header("Cookie"))
        .containsExactly(null, cookie, null, null, cookie, null);
  }

  @Test
  void anAddressThatAcceptsAndStaysSilentDoesNotLoseTheFeed() throws Exception {
    publisher.serve("/a", FEED);
    try (var silent =
        new ServerSocket(publisher.port(), 1, InetAddress.getAllByName("127.0.0.2")[0])) {
      // Nothing listens at the second.
      names = host -> List.of("127.0.0.2", "127.0.0.3", "127.0.0.1");
      Fetcher fetcher = fetcher("allowed-networks", "127.0.0.0/8", "idle-timeout", "1h");
      assertThat(text(fetcher, publisher.url("a.feeds.test", "/a"))).isEqualTo(FEED);
      try (var abandoned = silent.accept()) {
        abandoned.setSoTimeout(10_000);
        assertThat(abandoned.getInputStream().readAllBytes()).isNotEmpty();
      }
    }
  }

  private static String response(String rest) {
    return ("HTTP/1.1 200 OK|Connection: close|" + rest).replace("|", "\r\n");
  }
}
