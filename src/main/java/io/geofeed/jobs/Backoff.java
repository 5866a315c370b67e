package io.geofeed.jobs;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** Exponential back-off with jitter, for faults of the service's own. */
public final class Backoff {
  private static final Duration FIRST = Duration.ofSeconds(5);
  private static final int FACTOR = 4;

  private Backoff() {}

  /** 5 s after one failure, 20 s after two, and so on up to an hour. */
  public static Duration after(int failures) {
    return after(failures, Duration.ofHours(1));
  }

  public static Duration after(int failures, Duration longest) {
    double millis = FIRST.toMillis() * Math.pow(FACTOR, failures - 1);
    return withJitter(Duration.ofMillis((long) Math.min(millis, (double) longest.toMillis())));
  }

  /** A random 90-100% of the interval. */
  public static Duration withJitter(Duration interval) {
    return Duration.ofMillis(
        (long) (interval.toMillis() * ThreadLocalRandom.current().nextDouble(0.9, 1)));
  }
}
