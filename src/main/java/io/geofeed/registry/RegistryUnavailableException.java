package io.geofeed.registry;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ExpectedFailure;
import io.geofeed.common.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A registry gave no answer. That is never a "no". */
public final class RegistryUnavailableException extends Exception implements ExpectedFailure {
  public static final String CODE = "registry-unavailable";
  private static final long serialVersionUID = 1;

  private final @Nullable Duration retryAfter;

  public RegistryUnavailableException(String why, @Nullable Duration retryAfter) {
    super("The registry could not be asked: " + why);
    this.retryAfter = retryAfter;
  }

  @Override
  public Problem problem() {
    return new Problem(CODE, requireNonNull(getMessage()));
  }

  @Override
  public @Nullable Duration retryAfter() {
    return retryAfter;
  }
}
