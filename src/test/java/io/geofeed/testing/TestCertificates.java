package io.geofeed.testing;

import io.geofeed.ip.IpAddress;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AccessDescription;
import org.bouncycastle.asn1.x509.AuthorityInformationAccess;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate authority made for this run, and server certificates signed by it. */
public final class TestCertificates {
  private static final Duration WEEK = Duration.ofDays(7);
  private static final BasicConstraints AUTHORITY = new BasicConstraints(true);
  private static final AtomicLong SERIAL = new AtomicLong();
  private static final Identity ROOT = newRoot("Geofeed test CA");
  private static final Path CA_FILE = writeCa();
  private static final SSLContext LOOPBACK =
      server(
          Duration.ofDays(7),
          "localhost",
          "*.feeds.test",
          "127.0.0.1",
          "127.0.0.2",
          "127.0.0.3",
          "127.0.0.4",
          "::1");

  private TestCertificates() {}

  /** The authority's certificate as PEM, for {@code geofeed.fetch.ca-file}. */
  public static Path caFile() {
    return CA_FILE;
  }

  /** For a server at localhost, 127.0.0.1 to 127.0.0.4, ::1 or *.feeds.test. */
  public static SSLContext loopback() {
    return LOOPBACK;
  }

  /** For a server with these names or addresses. A negative validity has expired. */
  public static SSLContext server(Duration validFor, String... hosts) {
    return root().server(validFor, null, hosts).context();
  }

  /** The authority of {@link #caFile}. */
  public static Identity root() {
    return ROOT;
  }

  /** An authority that nobody trusts. */
  public static Identity newRoot(String name) {
    KeyPair keys = newKeys();
    X500Name subject = new X500Name("CN=" + name);
    return sign(subject, keys, subject, keys, WEEK, null, AUTHORITY);
  }

  /** A certificate and its keys. Those that it issues name {@code issuerUrl}, unless it is null. */
  public record Identity(X500Name name, KeyPair keys, Certificate certificate) {
    public Identity intermediate(String subject, String issuerUrl) {
      return sign(name, keys, new X500Name("CN=" + subject), newKeys(), WEEK, issuerUrl, AUTHORITY);
    }

    public Identity server(Duration validFor, String issuerUrl, String... hosts) {
      GeneralName[] names =
          Stream.of(hosts)
              .map(
                  host ->
                      new GeneralName(
                          IpAddress.tryParse(host) == null
                              ? GeneralName.dNSName
                              : GeneralName.iPAddress,
                          host))
              .toArray(GeneralName[]::new);
      X500Name subject = new X500Name("O=Test publisher");
      return sign(name, keys, subject, newKeys(), validFor, issuerUrl, new GeneralNames(names));
    }

    /** For a server that sends this certificate alone. */
    public SSLContext context() {
      try {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setKeyEntry(
            "server", keys.getPrivate(), new char[0], new Certificate[] {certificate});
        var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(factory.getKeyManagers(), null, null);
        return context;
      } catch (GeneralSecurityException | IOException e) {
        throw new IllegalStateException(e);
      }
    }

    public String certificatePem() throws GeneralSecurityException {
      return pem("CERTIFICATE", certificate.getEncoded());
    }

    public String keyPem() {
      return pem("PRIVATE KEY", keys.getPrivate().getEncoded());
    }
  }

  private static Path writeCa() {
    try {
      Path file = Files.createTempFile("geofeed-test-ca", ".pem");
      file.toFile().deleteOnExit();
      return Files.writeString(file, ROOT.certificatePem());
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static String pem(String label, byte[] der) {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }

  /** The {@code role} is {@link #AUTHORITY}, or a server's names. */
  private static Identity sign(
      X500Name issuer,
      KeyPair issuerKeys,
      X500Name subject,
      KeyPair keys,
      Duration validFor,
      String issuerUrl,
      ASN1Encodable role) {
    Instant now = Instant.now();
    var builder =
        new JcaX509v3CertificateBuilder(
            issuer,
            BigInteger.valueOf(SERIAL.incrementAndGet()),
            Date.from(now.minus(Duration.ofDays(30))),
            Date.from(now.plus(validFor)),
            subject,
            keys.getPublic());
    try {
      boolean authority = role.equals(AUTHORITY);
      builder.addExtension(
          authority ? Extension.basicConstraints : Extension.subjectAlternativeName,
          authority,
          role);
      if (issuerUrl != null) {
        var location = new GeneralName(GeneralName.uniformResourceIdentifier, issuerUrl);
        builder.addExtension(
            Extension.authorityInfoAccess,
            false,
            new AuthorityInformationAccess(AccessDescription.id_ad_caIssuers, location));
      }
      var signer = new JcaContentSignerBuilder("SHA256withECDSA").build(issuerKeys.getPrivate());
      return new Identity(
          subject, keys, new JcaX509CertificateConverter().getCertificate(builder.build(signer)));
    } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
