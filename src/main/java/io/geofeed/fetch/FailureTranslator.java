package io.geofeed.fetch;

import io.geofeed.common.Messages;
import io.geofeed.fetch.connection.ChainCompleter;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.util.Locale;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.hc.core5.http.ConnectionClosedException;
import org.apache.hc.core5.http.MalformedChunkCodingException;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.impl.EnglishReasonPhraseCatalog;
import org.jspecify.annotations.Nullable;

/** Translates an I/O failure into an error code and a message for an operator. */
final class FailureTranslator {
  private FailureTranslator() {}

  /** "404 Not Found", with the standard reason phrase, not the server's. */
  static String status(int status) {
    String phrase =
        status >= 100 && status < 600
            ? EnglishReasonPhraseCatalog.INSTANCE.getReason(status, Locale.ROOT)
            : null;
    return phrase == null ? "status " + status : status + " " + phrase;
  }

  static FetchException of(IOException error, String host, Duration idleTimeout) {
    if (error instanceof GuardedResolver.BlockedAddressException) {
      return new FetchException(FetchException.BLOCKED_ADDRESS, Messages.of(error));
    }
    FetchException failure;
    if (causedBy(error, SocketTimeoutException.class)) {
      failure =
          new FetchException(
              FetchException.TIMEOUT,
              "%s sent nothing for %s (geofeed.fetch.idle-timeout)"
                  .formatted(host, Messages.of(idleTimeout)));
    } else if (error instanceof SSLException && !causedBy(error, SocketException.class)) {
      failure = new FetchException(FetchException.TLS, tls(error, host));
    } else {
      failure = new FetchException(FetchException.CONNECTION, connection(error, host));
    }
    failure.initCause(error);
    return failure;
  }

  private static String tls(IOException error, String host) {
    String certificate = "The certificate of " + host;
    if (causedBy(error, CertificateExpiredException.class)) {
      return certificate + " has expired";
    }
    if (causedBy(error, CertificateNotYetValidException.class)) {
      return certificate + " is not valid yet";
    }
    if (error.getCause() instanceof ChainCompleter.MissingIssuerException missing) {
      return certificate
          + " does not lead to a trusted authority. The server leaves out its issuer, which can be added to geofeed.fetch.ca-file, and which could not be downloaded from "
          + missing.getMessage();
    }
    if (causedBy(error, CertPathBuilderException.class)) {
      return certificate
          + " does not lead to a trusted authority. If it is private, or the server leaves out an intermediate certificate, add that to geofeed.fetch.ca-file";
    }
    if (error instanceof SSLPeerUnverifiedException
        || causedBy(error, CertificateException.class)) {
      return certificate + " was refused: " + Messages.of(error);
    }
    return "TLS with " + host + " failed: " + Messages.of(error);
  }

  private static String connection(IOException error, String host) {
    if (error instanceof UnknownHostException) {
      return "The name " + host + " was not found in DNS";
    }
    if (error instanceof ConnectException) {
      return host + " does not accept connections on that port";
    }
    if (error instanceof NoHttpResponseException) {
      return host + " closed the connection without answering";
    }
    if (error instanceof ConnectionClosedException
        || error instanceof MalformedChunkCodingException
        || error instanceof EOFException) {
      return "The file from " + host + " was cut short";
    }
    if (causedBy(error, MessageConstraintException.class)) {
      return "The response headers from " + host + " are too large";
    }
    if (error instanceof FileSystemException) {
      return "The file cannot be saved in the temporary folder (java.io.tmpdir): "
          + Messages.of(error);
    }
    return "Reading from " + host + " failed: " + Messages.of(error);
  }

  private static boolean causedBy(@Nullable Throwable error, Class<? extends Throwable> type) {
    return error != null && (type.isInstance(error) || causedBy(error.getCause(), type));
  }
}
