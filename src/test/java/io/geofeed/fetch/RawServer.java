package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.testing.TestCertificates;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLSocket;

/**
 * A server on loopback that sends given bytes, one answer to a connection. The last one repeats.
 */
final class RawServer implements AutoCloseable {
  /** {@code text} has a character for each byte. */
  record Answer(String text, boolean closeNotify) {}

  /** The head of each request. */
  final List<String> requests = new CopyOnWriteArrayList<>();

  private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final String tlsVersion;
  private volatile List<Answer> answers;

  /** With a null {@code tlsVersion}, it speaks plain HTTP. */
  RawServer(String tlsVersion, Answer... answers) throws IOException {
    this.tlsVersion = tlsVersion;
    this.answers = List.of(answers);
    new Thread(this::serve).start();
  }

  void answer(String text) {
    answers = List.of(new Answer(text, true));
  }

  int port() {
    return server.getLocalPort();
  }

  String url() {
    return (tlsVersion == null ? "http" : "https") + "://127.0.0.1:" + port() + "/a";
  }

  private void serve() {
    while (!server.isClosed()) {
      try (Socket tcp = server.accept()) {
        Socket socket = tlsVersion == null ? tcp : secure(tcp);
        var reader = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        StringBuilder head = new StringBuilder();
        for (String line; (line = reader.readLine()) != null && !line.isEmpty(); ) {
          head.append(line).append('\n');
        }
        Answer answer = answers.get(Math.min(requests.size(), answers.size() - 1));
        requests.add(head.toString());
        socket.getOutputStream().write(answer.text().getBytes(ISO_8859_1));
        if (answer.closeNotify()) {
          socket.shutdownOutput();
        }
      } catch (IOException e) {
        // The client gave up, or the server was closed.
      }
    }
  }

  private Socket secure(Socket tcp) throws IOException {
    var tls =
        (SSLSocket) TestCertificates.loopback().getSocketFactory().createSocket(tcp, null, false);
    tls.setEnabledProtocols(new String[] {tlsVersion});
    return tls;
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
