package io.geofeed.common;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** An exception whose cause lies outside the service: with a publisher, a file or a registry. */
public interface ExpectedFailure {
  Problem problem();

  /** How long the other side asked us to stay away. */
  default @Nullable Duration retryAfter() {
    return null;
  }
}
