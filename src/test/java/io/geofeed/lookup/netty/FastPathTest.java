package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.security.token.Credentials;
import io.geofeed.testing.ServiceTestBase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastPathTest extends ServiceTestBase {
  private static final String LINE = "GET /api/v1/lookup/192.0.2.1 HTTP/1.1\r\n";
  private static final String PLAIN = LINE + "Host: test\r\n\r\n";
  private static final String LAST = LINE + "Host: test\r\nConnection: close\r\n\r\n";

  /** Sends the text in pieces of this size, and gives all that comes back. */
  private String exchange(String text, int piece) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.port())) {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(30_000);
      FutureTask<byte[]> reading = new FutureTask<>(socket.getInputStream()::readAllBytes);
      new Thread(reading).start();
      byte[] bytes = text.getBytes(ISO_8859_1);
      for (int at = 0; at < bytes.length; at += piece) {
        socket.getOutputStream().write(bytes, at, Math.min(piece, bytes.length - at));
      }
      return new String(reading.get(), UTF_8);
    } catch (InterruptedException | ExecutionException e) {
      throw new IOException(e);
    }
  }

  private static List<String> statuses(String responses) {
    return Pattern.compile("HTTP/1.1 (\\d+)")
        .matcher(responses)
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 10_000})
  void answersInOrderHoweverTheBytesArrive(int piece) throws IOException {
    feed("/a", "192.0.2.0/24,US,,Here,\n");
    String body = LINE + "Host: test\r\nContent-Length: " + PLAIN.length() + "\r\n\r\n" + PLAIN;
    String responses =
        exchange(
            PLAIN + PLAIN.replace("192", "193") + PLAIN.replace("192", "x") + body + LAST, piece);
    assertThat(statuses(responses)).containsExactly("200", "404", "400", "200", "200");
  }

  @Test
  void givesWhatTheRouteGives() throws IOException {
    feed("/a", "192.0.2.0/24,DE,DE-BY,München,\n");
    for (String address :
        List.of("192.0.2.1", "193.0.2.1", "x", "192.0.2.1/country", "192.0.2.1?details=1")) {
      String[] both =
          exchange((PLAIN + LAST).replace("192.0.2.1", address), 10_000).split("(?=HTTP/1.1 )", -1);
      assertThat(undated(both[1]).filter(line -> !line.equals("connection: close")))
          .containsExactlyInAnyOrderElementsOf(undated(both[0]).toList());
    }
  }

  private static Stream<String> undated(String response) {
    return response.replaceFirst("date: .* GMT", "date").lines();
  }

  @Test
  void aLongPipelineIsAnsweredWhole() throws IOException {
    assertThat(statuses(exchange(PLAIN.repeat(20_000) + LAST, 100_000))).hasSize(20_001);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: 5", "content-length: 00", "Content-Length : 5", " Content-Length: 5",
            "Content_Length: 5",
        "Transfer-Encoding: chunked", "X: a\nContent-Length: 5", "X: a\rContent-Length: 5", "X:\ta",
            "Expect: 100-continue",
        "Connection: keep-alive, Close", "No colon", ": nameless", "X: \u00e9"
      })
  void leavesDoubtfulHeadersToTheDecoder(String header) {
    assertThat(PlainRequest.parse(LINE + header + "\r\n\r\n", "")).isNull();
  }

  @Test
  void takesForwardAuthAsProxiesSendIt() {
    String request =
        "POST /geo/api/v1/forward-auth/page?deny=AQ HTTP/1.1\r\nAuthorization: Basic YTpi\r\n\r\n";
    assertThat(PlainRequest.parse(request, "/geo").request().target())
        .isEqualTo(new LookupTarget(LookupTarget.Route.FORWARD_AUTH, "", "deny=AQ"));
  }

  @Test
  void takesOnlyThePlainForm() {
    String request =
        LINE
            + "Content-Length: 0\r\nauthorization:  Bearer key \r\nX-Forwarded-For: a\r\nx-forwarded-for: b\r\nX-API-Key: c\r\nOrigin: d\r\n\r\n";
    assertThat(PlainRequest.parse(request + "GET", ""))
        .isEqualTo(
            new PlainRequest(
                new LookupRequest(
                    new LookupTarget(LookupTarget.Route.ANSWER, "192.0.2.1", ""),
                    new Credentials("key", "c"),
                    ",a,b",
                    "d"),
                request.length()));
    for (int length = 0; length < request.length(); length++) {
      assertThat(PlainRequest.parse(request.substring(0, length), ""))
          .isEqualTo(PlainRequest.INCOMPLETE);
    }
    for (String other :
        List.of(
            PLAIN.replace("GET", "HEAD"),
            PLAIN.replace("1.1\r", "1.0\r"),
            PLAIN.replace(".1 ", ".1/explain "),
            PLAIN.replace(".1 ", ".1 x "),
            PLAIN.replace("\r", ""),
            LINE + "\n",
            "\n" + PLAIN,
            "GET HTTP/1.1\r\n",
            "GET x\r\n",
            "PRI * ",
            PLAIN.replace("GET", "POST"),
            "GET /api/v1/forward-authx HTTP/1.1\r\n",
            LINE + "X: " + "x".repeat(PlainRequest.MAX_LENGTH))) {
      assertThat(PlainRequest.parse(other, "")).as(other).isNull();
    }
  }
}
