package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies and headers that are broken or too large. */
class BodyTest extends FetchFixture {
  private static final byte[] LINES = FEED.repeat(1000).getBytes(UTF_8);

  @ParameterizedTest
  @CsvSource({"100000, identity", "0, identity", "100000, gzip", "0, gzip"})
  void aDroppedConnectionGivesNoBody(int declaredLength, String coding) throws Exception {
    byte[] body = coding.equals("gzip") ? gzip(LINES) : LINES;
    publisher.handle(
        "/a",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Encoding", coding);
          exchange.sendResponseHeaders(200, declaredLength);
          exchange.getResponseBody().write(body);
          exchange.getResponseBody().flush();
          throw new IOException("Drop the connection");
        });
    fails(fetcher(), "/a", "connection", "cut short");
  }

  @Test
  void gzipCutAnywhereButBetweenMembersFails() throws Exception {
    byte[] member = gzip(FEED.getBytes(UTF_8));
    byte[] two = Arrays.copyOf(member, 2 * member.length);
    System.arraycopy(member, 0, two, member.length, member.length);
    Fetcher fetcher = fetcher();
    for (int length = 0; length <= two.length; length++) {
      publisher.serve("/a", Arrays.copyOf(two, length), "Content-Encoding", "GZip");
      if (length > 0 && length % member.length == 0) {
        assertThat(text(fetcher, "/a")).isEqualTo(FEED.repeat(length / member.length));
      } else {
        fails(fetcher, "/a", "connection", "127.0.0.1");
      }
    }
  }

  @Test
  void aWrongChecksumFails() throws Exception {
    byte[] body = gzip(LINES);
    body[body.length - 6] ^= 1;
    publisher.serve("/a", body, "Content-Encoding", "gzip");
    fails(fetcher(), "/a", "connection", "corrupt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"br", "deflate", "gzip, gzip"})
  void anUnknownCodingFails(String coding) {
    publisher.serve("/a", FEED, "Content-Encoding", coding);
    fails(fetcher(), "/a", "connection", "Content-Encoding is " + coding);
  }

  @Test
  void theLimitIsExactAndCountsInflatedBytes() throws Exception {
    publisher.serve("/plain", LINES);
    publisher.serve("/gzip", gzip(LINES), "Content-Encoding", "gzip");
    Fetcher tight = fetcher("max-size", (LINES.length - 1) + "B");
    for (String path : List.of("/plain", "/gzip")) {
      fails(tight, path, "too-large", "geofeed.fetch.max-size");
      try (FetchResult result = tight.fetch(request(path).withMaxBytes((long) LINES.length))) {
        assertThat(result.body().path()).hasBinaryContent(LINES);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "200, identity, too-large, 1 MB",
    "200, gzip, too-large, 1 MB",
    "500, identity, http-status, 500",
    "302, identity, bad-redirect, without saying"
  })
  void anEndlessBodyIsDropped(int status, String coding, String code, String expectedText)
      throws Exception {
    endless(status, coding, new byte[0], coding.equals("gzip") ? gzip(LINES) : LINES);
    fails(fetcher("max-size", "1MB"), "/a", code, expectedText);
  }

  @Test
  void anEndlessGzipFileNameIsDropped() {
    endless(200, "gzip", new byte[] {0x1f, (byte) 0x8b, 8, 8, 0, 0, 0, 0, 0, 0}, LINES);
    fails(fetcher(), "/a", "connection", "padding");
  }

  @Test
  void headersAreBounded() {
    publisher.serve("/long", FEED, "X-Long", "x".repeat(20_000));
    publisher.serve("/many", FEED, "X-Many,x,".repeat(101).split(",", 0));
    fails(fetcher(), "/long", "connection", "headers");
    fails(fetcher(), "/many", "connection", "headers");
  }

  @Test
  void unusableHeadersAreLeftOut() throws Exception {
    publisher.serve(
        "/a",
        FEED,
        "ETag",
        "x".repeat(513),
        "Last-Modified",
        "a\u009bb",
        "Content-Type",
        "text/csv; charset=no such");
    try (FetchResult result = fetcher().fetch(request("/a"))) {
      assertThat(result.validators().encode()).isNull();
      assertThat(result.lastModified()).isNull();
      assertThat(result.charset()).isNull();
    }
  }

  @Test
  void messagesAreShortAndPrintable() {
    publisher.serve("/a", FEED, "Content-Encoding", "\u009b2j" + "x".repeat(5000));
    assertThat(fails(fetcher(), "/a", "connection", "\\u009B2j").getMessage())
        .matches("[ -~]{499}…");
  }

  private void endless(int status, String coding, byte[] start, byte[] repeated) {
    publisher.handle(
        "/a",
        exchange -> {
          exchange.getResponseHeaders().add("Content-Encoding", coding);
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(start);
          while (true) {
            exchange.getResponseBody().write(repeated);
          }
        });
  }
}
