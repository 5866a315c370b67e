package io.geofeed.common;

import static java.util.Objects.requireNonNull;

/** A request that cannot be met, with a stable code and a message for whoever made it. */
public final class ServiceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final ErrorCode code;

  public ServiceException(ErrorCode code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  public Problem problem() {
    return new Problem(code.label(), getMessage());
  }
}
