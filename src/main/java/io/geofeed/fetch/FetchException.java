package io.geofeed.fetch;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ExpectedFailure;
import io.geofeed.common.PlainText;
import io.geofeed.common.Problem;
import io.geofeed.fetch.url.UrlParser;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Why a fetch gave no result. The message is for an operator: one line, short and printable. */
public final class FetchException extends Exception implements ExpectedFailure {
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
  private @Nullable URI redirect;

  public FetchException(ErrorCode code, String message) {
    this(code, message, 0, null);
  }

  public FetchException(ErrorCode code, String message, int status, @Nullable Duration retryAfter) {
    super(PlainText.oneLine(message, 500));
    this.code = code;
    this.status = status;
    this.retryAfter = retryAfter;
  }

  static FetchException redirected(URI from, int status, URI to) {
    FetchException e =
        new FetchException(
            BAD_REDIRECT,
            UrlParser.host(from) + " redirects, and that is not followed",
            status,
            null);
    e.redirect = to;
    return e;
  }

  static FetchException abort() {
    return new FetchException(CONNECTION, "The fetch was stopped before it ended");
  }

  public String code() {
    return code.label();
  }

  @Override
  public Problem problem() {
    return new Problem(code(), requireNonNull(getMessage()));
  }

  public ErrorCode errorCode() {
    return code;
  }

  /** The publisher's HTTP status, or 0. */
  public int status() {
    return status;
  }

  /** How long a 429 or 503 asked us to stay away. */
  @Override
  public @Nullable Duration retryAfter() {
    return retryAfter;
  }

  /** Where a redirect leads that the request said not to follow. */
  public @Nullable URI redirect() {
    return redirect;
  }
}
