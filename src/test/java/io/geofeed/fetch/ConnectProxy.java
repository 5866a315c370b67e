package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A proxy on loopback that tunnels every CONNECT to one local port, whatever it asks for. */
final class ConnectProxy implements AutoCloseable {
  final List<String> requestLines = new CopyOnWriteArrayList<>();
  volatile String userAndPassword;
  volatile String refusal;
  private final InetAddress loopback = InetAddress.getLoopbackAddress();
  private final ServerSocket server = new ServerSocket(0, 50, loopback);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final int targetPort;

  ConnectProxy(int targetPort) throws IOException {
    this.targetPort = targetPort;
    inBackground(
        () -> {
          while (true) {
            Socket client = server.accept();
            inBackground(() -> serve(client));
          }
        });
  }

  int port() {
    return server.getLocalPort();
  }

  private long serve(Socket client) throws IOException {
    try (client) {
      var reader = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
      List<String> head = reader.lines().takeWhile(line -> !line.isEmpty()).toList();
      requestLines.add(head.get(0));
      String refused =
          authorised(head) ? refusal : "407 Who?\r\nProxy-Authenticate: Basic realm=\"test\"";
      OutputStream out = client.getOutputStream();
      if (refused != null) {
        out.write(("HTTP/1.1 " + refused + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
        return 0;
      }
      try (Socket target = new Socket(loopback, targetPort)) {
        out.write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
        inBackground(
            () -> {
              long bytes = target.getInputStream().transferTo(out);
              client.shutdownOutput();
              return bytes;
            });
        return client.getInputStream().transferTo(target.getOutputStream());
      }
    }
  }

  private boolean authorised(List<String> head) {
    return userAndPassword == null
        || head.contains(
            "Proxy-Authorization: Basic "
                + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8)));
  }

  private void inBackground(Callable<Long> task) {
    Future<?> unused = threads.submit(task);
  }

  @Override
  public void close() throws IOException {
    server.close();
    threads.shutdownNow();
  }
}
