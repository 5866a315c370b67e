package io.geofeed.fetch;

import io.geofeed.common.Messages;
import io.geofeed.fetch.connection.TlsHandshaker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that are trusted: the system's, and those in the operator's file. */
public final class TrustStore {
  private TrustStore() {}

  static List<Certificate> read(Path caFile) {
    try (InputStream in = Files.newInputStream(caFile)) {
      List<Certificate> certificates =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (certificates.isEmpty()) {
        throw new CertificateException("the file is empty");
      }
      return certificates;
    } catch (NoSuchFileException e) {
      throw FetchProperties.invalid("ca-file", caFile + " does not exist");
    } catch (IOException e) {
      throw FetchProperties.invalid("ca-file", caFile + " cannot be read: " + Messages.of(e));
    } catch (CertificateException e) {
      throw FetchProperties.invalid(
          "ca-file", caFile + " does not hold PEM certificates: " + Messages.of(e));
    }
  }

  public static SSLContext context(@Nullable Path caFile) {
    return caFile == null ? systemContext() : TlsHandshaker.context(manager(caFile));
  }

  private static SSLContext systemContext() {
    try {
      return SSLContext.getDefault();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("TLS cannot be set up: " + Messages.of(e), e);
    }
  }

  static X509ExtendedTrustManager manager(@Nullable Path caFile) {
    try {
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init((KeyStore) null);
      var system = (X509ExtendedTrustManager) factory.getTrustManagers()[0];
      if (caFile == null) {
        return system;
      }
      List<Certificate> trusted = new ArrayList<>(read(caFile));
      trusted.addAll(List.of(system.getAcceptedIssuers()));
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate certificate : trusted) {
        store.setCertificateEntry("ca-" + store.size(), certificate);
      }
      factory.init(store);
      return (X509ExtendedTrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("TLS cannot be set up: " + Messages.of(e), e);
    }
  }
}
