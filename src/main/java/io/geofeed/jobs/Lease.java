package io.geofeed.jobs;

import java.time.Duration;
import java.util.UUID;

/**
 * The right to do one piece of work on a feed. {@code ticket} is the newest request that the work
 * answers: one made later is still pending afterwards.
 */
public record Lease(long feedId, UUID token, Job job, long ticket, long claimedAtNanos) {
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - claimedAtNanos);
  }

  public enum Job {
    FETCH,
    APPLY_SETTINGS
  }

  /** The lease ran out or was revoked, so its work must leave no trace. */
  public static final class LostException extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
