package io.geofeed.fetch.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.geofeed.common.Messages;
import io.geofeed.common.PlainText;
import io.geofeed.fetch.url.UrlParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Downloads the intermediate certificates that a server leaves out, as browsers do. They only join
 * the chain, which must still lead to a trusted root. The JDK's own switch for this holds for the
 * whole process, and would pass by the address guard.
 */
public final class ChainCompleter extends X509ExtendedTrustManager {
  private static final int MAX_DOWNLOADS = 3;

  /** The JDK takes no longer chain from a server either. */
  private static final int MAX_CERTIFICATES_IN_FILE = 10;

  /** Gives the bytes at a URL that a stranger chose. */
  public interface Downloader {
    byte[] download(URI url) throws IOException;
  }

  private final X509ExtendedTrustManager roots;
  private final Downloader downloader;
  private final Cache<String, List<X509Certificate>> downloaded =
      Caffeine.newBuilder().maximumSize(64).expireAfterWrite(Duration.ofHours(1)).build();

  ChainCompleter(X509ExtendedTrustManager roots, Downloader downloader) {
    this.roots = roots;
    this.downloader = downloader;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] sent, String authType, Socket socket)
      throws CertificateException {
    List<X509Certificate> chain = new ArrayList<>(List.of(sent));
    Set<String> tried = new HashSet<>();
    String problem = null;
    while (true) {
      try {
        roots.checkServerTrusted(chain.toArray(X509Certificate[]::new), authType, socket);
        return;
      } catch (CertificateException refusal) {
        if (!(refusal.getCause() instanceof CertPathBuilderException)) {
          throw refusal;
        }
        String url = tried.size() < MAX_DOWNLOADS ? nextUrl(chain, tried) : null;
        if (url == null) {
          throw problem == null ? refusal : new MissingIssuerException(problem);
        }
        tried.add(url);
        try {
          certificatesAt(url).stream().filter(found -> !chain.contains(found)).forEach(chain::add);
        } catch (IOException | URISyntaxException e) {
          problem = PlainText.oneLine(url, 100) + ": " + Messages.of(e);
        }
      }
    }
  }

  /** Where to get an issuer that the chain lacks. */
  private static @Nullable String nextUrl(List<X509Certificate> chain, Set<String> tried) {
    Optional<String> url =
        chain.stream()
            .filter(certificate -> chain.stream().noneMatch(other -> names(certificate, other)))
            .flatMap(certificate -> issuerUrls(certificate).stream())
            .filter(candidate -> !tried.contains(candidate))
            .findFirst();
    return url.orElse(null);
  }

  private static boolean names(X509Certificate certificate, X509Certificate issuer) {
    return certificate.getIssuerX500Principal().equals(issuer.getSubjectX500Principal());
  }

  /**
   * The web addresses in the Authority Information Access extension (RFC 5280 section 4.2.2.1). The
   * JDK has no public reader for it. In DER, each follows the same bytes, and then its length.
   */
  private static List<String> issuerUrls(X509Certificate certificate) {
    byte[] extension = certificate.getExtensionValue("1.3.6.1.5.5.7.1.1");
    String der = extension == null ? "" : new String(extension, ISO_8859_1);
    // The object identifier id-ad-caIssuers, and the tag of a URI.
    String marker = new String(HexFormat.of().parseHex("06082b0601050507300286"), ISO_8859_1);
    List<String> urls = new ArrayList<>();
    for (int at = der.indexOf(marker); at >= 0; at = der.indexOf(marker, at + 1)) {
      String rest = der.substring(at + marker.length());
      // A length from 128 to 255 comes after the byte 0x81.
      int start = rest.startsWith("\u0081") ? 2 : 1;
      if (rest.length() >= start && rest.length() >= start + rest.charAt(start - 1)) {
        urls.add(rest.substring(start, start + rest.charAt(start - 1)));
      }
    }
    urls.removeIf(url -> !url.matches("(?i)https?://.+"));
    return urls;
  }

  private List<X509Certificate> certificatesAt(String url) throws IOException, URISyntaxException {
    List<X509Certificate> certificates = downloaded.getIfPresent(url);
    if (certificates == null) {
      certificates = read(downloader.download(UrlParser.parse(url)));
      downloaded.put(url, certificates);
    }
    return certificates;
  }

  /** DER, PEM or PKCS #7. */
  private static List<X509Certificate> read(byte[] file) throws IOException {
    try {
      List<X509Certificate> certificates =
          CertificateFactory.getInstance("X.509")
              .generateCertificates(new ByteArrayInputStream(file))
              .stream()
              .limit(MAX_CERTIFICATES_IN_FILE)
              .map(X509Certificate.class::cast)
              .toList();
      if (certificates.isEmpty()) {
        throw new CertificateException("The file is empty");
      }
      return certificates;
    } catch (CertificateException e) {
      throw new IOException("The file holds no certificate", e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    roots.checkServerTrusted(chain, authType, engine);
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    roots.checkServerTrusted(chain, authType);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    roots.checkClientTrusted(chain, authType, socket);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    roots.checkClientTrusted(chain, authType, engine);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    roots.checkClientTrusted(chain, authType);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return roots.getAcceptedIssuers();
  }

  /** The chain lacks a certificate. The message has its URL, and why the download failed. */
  public static final class MissingIssuerException extends CertificateException {
    private static final long serialVersionUID = 1;

    MissingIssuerException(String message) {
      super(message);
    }
  }
}
