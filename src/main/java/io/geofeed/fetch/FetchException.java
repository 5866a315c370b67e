package io.geofeed.fetch;

import io.geofeed.common.Messages;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Why a fetch gave no result. The message is for an operator: one line, short and printable. */
public final class FetchException extends Exception {
  public static final String HTTP_STATUS = "http-status";
  public static final String TLS = "tls";
  public static final String TIMEOUT = "timeout";
  public static final String CONNECTION = "connection";
  public static final String BLOCKED_ADDRESS = "blocked-address";
  public static final String BAD_REDIRECT = "bad-redirect";
  public static final String TOO_LARGE = "too-large";
  private static final long serialVersionUID = 1;

  private final String code;
  private final int status;
  private final @Nullable Duration retryAfter;
  private final boolean aborted;

  public FetchException(String code, String message) {
    this(code, message, 0, null);
  }

  public FetchException(String code, String message, int status, @Nullable Duration retryAfter) {
    this(code, message, status, retryAfter, false);
  }

  private FetchException(
      String code, String message, int status, @Nullable Duration retryAfter, boolean aborted) {
    super(Messages.safe(message, 500));
    this.code = code;
    this.status = status;
    this.retryAfter = retryAfter;
    this.aborted = aborted;
  }

  static FetchException abort() {
    return new FetchException(CONNECTION, "The fetch was stopped before it ended", 0, null, true);
  }

  public String code() {
    return code;
  }

  /** The publisher's HTTP status, or 0. */
  public int status() {
    return status;
  }

  /** How long a 429 or 503 asked us to stay away. */
  public @Nullable Duration retryAfter() {
    return retryAfter;
  }

  /** Whether an interrupt or a closed fetcher ended the fetch: no fault of the publisher's. */
  public boolean aborted() {
    return aborted;
  }
}
