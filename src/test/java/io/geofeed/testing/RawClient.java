package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** One connection to the service, for requests that an HTTP client would refuse to make. */
public final class RawClient implements AutoCloseable {
  private final Socket socket = new Socket();

  public RawClient(Api api) throws IOException {
    // Small, so that the server soon notices when nothing is read.
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(60_000);
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), api.port()));
  }

  /** Sends the request line, such as {@code GET /}, and headers, each as {@code Name: value}. */
  public RawClient head(String request, String... headers) throws IOException {
    StringBuilder head = new StringBuilder(request + " HTTP/1.1\r\n");
    for (String header : headers) {
      head.append(header).append("\r\n");
    }
    return write(head + (head.indexOf("\nHost:") < 0 ? "Host: localhost\r\n\r\n" : "\r\n"));
  }

  public RawClient write(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return this;
  }

  /** Reads the start of the status line, and no more. Gives 0 if the server hung up instead. */
  public int status() throws IOException {
    String start = new String(input().readNBytes("HTTP/1.1 200".length()), ISO_8859_1);
    return start.isEmpty() ? 0 : Integer.parseInt(start.substring("HTTP/1.1 ".length()));
  }

  public InputStream input() throws IOException {
    return socket.getInputStream();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
