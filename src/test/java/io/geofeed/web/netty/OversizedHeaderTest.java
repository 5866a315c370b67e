package io.geofeed.web.netty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.ServiceTestBase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class OversizedHeaderTest extends ServiceTestBase {
  /** A controller answers this on another thread than the connection's. */
  private static final String BLOCKING =
      "GET /api/v1/feeds HTTP/1.1\r\nHost: a\r\nAuthorization: Bearer " + Api.TOKEN + "\r\n\r\n";

  private static final String OVERSIZED =
      "GET /api/v1/feeds HTTP/1.1\r\nHost: a\r\nX-Long: " + "x".repeat(20_000) + "\r\n\r\n";

  @Test
  void isRefusedStraightAfterAnAnswer() throws IOException {
    List<String> outcomes = new ArrayList<>();
    for (int i = 0; i < 150 && !outcomes.contains("hung"); i++) {
      try (Socket socket = connect()) {
        socket.getOutputStream().write(BLOCKING.getBytes(ISO_8859_1));
        readUpTo(socket, "\"next\":null}");
        socket.getOutputStream().write(OVERSIZED.getBytes(ISO_8859_1));
        outcomes.add(new String(socket.getInputStream().readNBytes(12), ISO_8859_1));
      } catch (SocketTimeoutException e) {
        outcomes.add("hung");
      }
    }
    assertThat(outcomes).containsOnly("HTTP/1.1 431");
  }

  @Test
  void waitsItsTurnInAPipeline() throws IOException {
    try (Socket socket = connect()) {
      socket.getOutputStream().write((BLOCKING + BLOCKING + OVERSIZED).getBytes(ISO_8859_1));
      assertThat(readUpTo(socket, "HTTP/1.1 431").split("HTTP/1.1 200", -1)).hasSize(3);
    }
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.port());
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(15_000);
    return socket;
  }

  private static String readUpTo(Socket socket, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    byte[] buffer = new byte[4096];
    while (text.indexOf(end) < 0) {
      int count = socket.getInputStream().read(buffer);
      assertThat(count).as("the connection ended after %s", text).isPositive();
      text.append(new String(buffer, 0, count, ISO_8859_1));
    }
    return text.toString();
  }
}
