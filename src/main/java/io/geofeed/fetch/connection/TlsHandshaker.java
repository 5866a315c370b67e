package io.geofeed.fetch.connection;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.List;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Starts TLS on a socket, and verifies the server's certificate and name. */
public final class TlsHandshaker implements TlsSocketStrategy {
  private static final String CHAIN_AS_SENT = TlsHandshaker.class.getName();

  private final SSLContext completing;
  private final SSLContext asSent;

  public TlsHandshaker(X509ExtendedTrustManager roots, ChainCompleter.Downloader downloader) {
    this.completing = context(new ChainCompleter(roots, downloader));
    this.asSent = context(roots);
  }

  /** For the download of a certificate, which must not set off further ones without end. */
  public static void requireWholeChain(HttpContext context) {
    context.setAttribute(CHAIN_AS_SENT, true);
  }

  public static SSLContext context(TrustManager trust) {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {trust}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every Java runtime has TLS", e);
    }
  }

  @Override
  public SSLSocket upgrade(
      Socket socket, String host, int port, @Nullable Object tlsConfig, HttpContext context)
      throws IOException {
    // RFC 6066 section 3: the name is sent without a trailing dot. No certificate has one either.
    String name = host.replaceFirst("\\.$", "");
    SSLContext tls = context.getAttribute(CHAIN_AS_SENT) == null ? completing : asSent;
    TlsSocketStrategy strategy =
        name.contains("_")
            ? new UnderscoredNameStrategy(tls, name)
            : new DefaultClientTlsStrategy(
                tls, HostnameVerificationPolicy.BOTH, new DefaultHostnameVerifier());
    return strategy.upgrade(socket, name, port, tlsConfig, context);
  }

  /**
   * The JDK neither sends a name with an underscore nor matches it with a certificate. So it is
   * sent as plain bytes, and the HTTP client's verifier alone checks it.
   */
  private static final class UnderscoredNameStrategy extends DefaultClientTlsStrategy {
    private final String name;

    UnderscoredNameStrategy(SSLContext tls, String name) {
      super(tls, HostnameVerificationPolicy.CLIENT, new DefaultHostnameVerifier());
      this.name = name;
    }

    @Override
    protected void initializeSocket(SSLSocket socket) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setServerNames(
          List.of(new SNIServerName(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII)) {}));
      socket.setSSLParameters(parameters);
    }
  }
}
