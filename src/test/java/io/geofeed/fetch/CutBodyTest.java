package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.fetch.RawServer.Answer;
import io.geofeed.fetch.connection.ProxySettings;
import java.net.URI;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies that end with the connection, with a TLS close_notify or without. */
class CutBodyTest extends FetchFixture {
  private static final String HEAD = "HTTP/1.1 200 OK\r\nETag: \"1\"\r\nConnection: close\r\n\r\n";

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void aCloseNotifyProvesTheEnd(String version) throws Exception {
    try (var server = new RawServer(version, whole(200));
        FetchResult result = fetcher().fetch(request(server.url()))) {
      assertThat(result.body().path()).hasContent(FEED.repeat(200));
      assertThat(result.validators().etag()).isEqualTo("\"1\"");
      assertThat(server.requests).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void twoDifferentCutsFail(String version) throws Exception {
    try (var server = new RawServer(version, cut(170), cut(120))) {
      fails(fetcher(), server.url(), "connection", "close_notify");
      assertThat(server.requests).hasSize(2);
    }
  }

  @Test
  void aCutIsFetchedAgainUnconditionally() throws Exception {
    try (var server = new RawServer("TLSv1.3", cut(170), whole(200))) {
      Validators old = Validators.of(URI.create(server.url()), "\"0\"", null);
      try (FetchResult result = fetcher().fetch(request(server.url()).withValidators(old))) {
        assertThat(result.body().path()).hasContent(FEED.repeat(200));
      }
      assertThat(server.requests)
          .extracting(head -> head.contains("If-None-Match"))
          .containsExactly(true, false);
    }
  }

  @Test
  void theSameBytesTwiceAreBelievedButLeaveNoValidators() throws Exception {
    try (var server = new RawServer("TLSv1.3", cut(200));
        FetchResult result = fetcher().fetch(request(server.url()))) {
      assertThat(result.body().path()).hasContent(FEED.repeat(200));
      assertThat(result.validators().encode()).isNull();
      assertThat(server.requests).hasSize(2);
    }
  }

  @Test
  void aCutInTheHeadersOrBetweenGzipMembersIsSeen() throws Exception {
    String member = new String(gzip(FEED.getBytes(ISO_8859_1)), ISO_8859_1);
    for (String start : new String[] {"HTTP/1.1 200 OK\r\nETag: \"1", HEAD + member}) {
      try (var server = new RawServer("TLSv1.3", new Answer(start, false), whole(2))) {
        assertThat(text(fetcher(), server.url())).isEqualTo(FEED + FEED);
      }
    }
  }

  @Test
  void aBodyWithALengthNeedsNoCloseNotify() throws Exception {
    String text = "HTTP/1.1 200 OK\r\nContent-Length: " + FEED.length() + "\r\n\r\n" + FEED;
    try (var server = new RawServer("TLSv1.3", new Answer(text, false))) {
      assertThat(text(fetcher(), server.url())).isEqualTo(FEED);
      assertThat(server.requests).hasSize(1);
    }
  }

  @Test
  void aCutIsSeenThroughAProxy() throws Exception {
    try (var server = new RawServer("TLSv1.3", cut(170), whole(200));
        var tunnel = new ConnectProxy(server.port())) {
      proxy =
          ProxySettings.from(new Properties(), Map.of("https_proxy", "127.0.0.1:" + tunnel.port()));
      assertThat(text(fetcher(), server.url())).isEqualTo(FEED.repeat(200));
      assertThat(tunnel.requestLines).hasSize(2);
    }
  }

  private static Answer whole(int lines) {
    return new Answer(HEAD + FEED.repeat(lines), true);
  }

  private static Answer cut(int lines) {
    return new Answer(HEAD + FEED.repeat(lines), false);
  }
}
