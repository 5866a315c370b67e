package io.geofeed.fetch;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Messages;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Why a fetch gave no result. The message is for an operator: one line, short and printable. */
public final class FetchException extends Exception {
  public static final ErrorCode HTTP_STATUS = ErrorCode.FETCH_HTTP_STATUS;
  public static final ErrorCode TLS = ErrorCode.FETCH_TLS;
  public static final ErrorCode TIMEOUT = ErrorCode.FETCH_TIMEOUT;
  public static final ErrorCode CONNECTION = ErrorCode.FETCH_CONNECTION;
  public static final ErrorCode BLOCKED_ADDRESS = ErrorCode.FETCH_BLOCKED_ADDRESS;
  public static final ErrorCode BAD_REDIRECT = ErrorCode.FETCH_BAD_REDIRECT;
  public static final ErrorCode TOO_LARGE = ErrorCode.FETCH_TOO_LARGE;
  private static final long serialVersionUID = 1;

  private final ErrorCode code;
  private final int status;
  private final @Nullable Duration retryAfter;
  private final boolean aborted;

  public FetchException(ErrorCode code, String message) {
    this(code, message, 0, null);
  }

  public FetchException(ErrorCode code, String message, int status, @Nullable Duration retryAfter) {
    this(code, message, status, retryAfter, false);
  }

  private FetchException(
      ErrorCode code, String message, int status, @Nullable Duration retryAfter, boolean aborted) {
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
    return code.label();
  }

  public ErrorCode errorCode() {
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
