package io.geofeed.registry;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.Problem;
import io.geofeed.jobs.Backoff;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A registry gave no answer. That is never a "no". */
public final class RegistryUnavailableException extends Exception {
  public static final String CODE = "registry-unavailable";

  private static final long serialVersionUID = 1;

  private enum Kind {
    OUTAGE,
    TRUNCATION,
    PAUSE
  }

  private final Kind kind;
  private final String reason;
  private final @Nullable Duration retryAfter;

  public RegistryUnavailableException(String reason, @Nullable Duration retryAfter) {
    this(Kind.OUTAGE, reason, retryAfter);
  }

  private RegistryUnavailableException(Kind kind, String reason, @Nullable Duration retryAfter) {
    super("The registry could not be asked: " + reason);
    this.kind = kind;
    this.reason = reason;
    this.retryAfter = retryAfter;
  }

  /** The server is healthy, and its limit on queries is reached. That is no failure. */
  public static RegistryUnavailableException pause(String reason, Duration resumeAfter) {
    return new RegistryUnavailableException(Kind.PAUSE, reason, resumeAfter);
  }

  public static RegistryUnavailableException truncated(String reason) {
    return new RegistryUnavailableException(Kind.TRUNCATION, reason, Duration.ofSeconds(65));
  }

  public RegistryUnavailableException asPause() {
    return new RegistryUnavailableException(Kind.PAUSE, reason, retryAfter);
  }

  public boolean isPause() {
    return kind == Kind.PAUSE;
  }

  public boolean isTruncation() {
    return kind == Kind.TRUNCATION;
  }

  public String reason() {
    return reason;
  }

  public Problem problem() {
    return new Problem(CODE, requireNonNull(getMessage()));
  }

  /** How long to stay away, after so many outages in a row before this. */
  public Duration delay(int earlierOutages) {
    Duration asked = requireNonNullElse(retryAfter, Duration.ZERO);
    return isPause()
        ? asked
        : Collections.max(
            List.of(asked, Backoff.after(earlierOutages + 3, Duration.ofMinutes(30))));
  }
}
