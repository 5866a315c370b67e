package io.geofeed.fetch.connection;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.impl.DefaultSchemePortResolver;
import org.apache.hc.client5.http.impl.io.DefaultHttpClientConnectionOperator;
import org.apache.hc.client5.http.io.ManagedHttpClientConnection;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.net.NamedEndpoint;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Opens the HTTP client's connections by an {@link AddressRace}, and knows how each one ended. */
public final class SocketConnector extends DefaultHttpClientConnectionOperator {
  private static final String SOCKET = EofTrackingSocket.class.getName();

  private final DnsResolver dns;
  private final TlsSocketStrategy tls;
  private final Executor threads;
  private final Map<HttpClientConnection, EofTrackingSocket> sockets =
      Collections.synchronizedMap(new WeakHashMap<>());

  public SocketConnector(DnsResolver dns, TlsSocketStrategy tls, Executor threads) {
    super(DefaultSchemePortResolver.INSTANCE, dns, scheme -> tls);
    this.dns = dns;
    this.tls = tls;
    this.threads = threads;
  }

  /** After a body was read to its end: whether the server ended TLS properly there. */
  public static boolean endedWithCloseNotify(HttpContext context) {
    return context.getAttribute(SOCKET) instanceof EofTrackingSocket socket && !socket.reachedEof();
  }

  /** The client must use this executor, which tells each request's context about its socket. */
  public HttpRequestExecutor requestExecutor() {
    return new HttpRequestExecutor() {
      @Override
      public ClassicHttpResponse execute(
          ClassicHttpRequest request,
          HttpClientConnection connection,
          @Nullable HttpResponseInformationCallback callback,
          HttpContext context)
          throws IOException, HttpException {
        context.setAttribute(SOCKET, sockets.get(connection));
        return super.execute(request, connection, callback, context);
      }
    };
  }

  @Override
  public void connect(
      ManagedHttpClientConnection connection,
      HttpHost host,
      @Nullable NamedEndpoint name,
      @Nullable Path unixSocket,
      @Nullable InetSocketAddress localAddress,
      Timeout timeout,
      SocketConfig socketConfig,
      @Nullable Object tlsConfig,
      HttpContext context)
      throws IOException {
    int port = DefaultSchemePortResolver.INSTANCE.resolve(host);
    AddressRace.Opener opener =
        (tcp, address) -> {
          tcp.setTcpNoDelay(true);
          tcp.setSoTimeout(timeout.toMillisecondsIntBound());
          tcp.connect(new InetSocketAddress(address, port), timeout.toMillisecondsIntBound());
          return "https".equalsIgnoreCase(host.getSchemeName())
              ? tls.upgrade(tcp, host.getHostName(), port, tlsConfig, context)
              : tcp;
        };
    AddressRace.Connection winner =
        new AddressRace(threads, opener).run(List.of(dns.resolve(host.getHostName())));
    sockets.put(connection, winner.tcp());
    try {
      if (winner.top() instanceof SSLSocket secured) {
        connection.bind(secured, winner.tcp());
      } else {
        connection.bind(winner.tcp());
      }
    } catch (IOException e) {
      // The request was cancelled meanwhile.
      winner.tcp().close();
      throw e;
    }
  }
}
