package io.geofeed.web;

import java.time.Duration;

/** A leaky bucket that tells when a client has fallen too far behind a minimum transfer rate. */
final class RateFloor {
  private final long bytesPerSecond;
  private final long maxDeficit;
  private long deficit;

  RateFloor(long bytesPerSecond, Duration tolerance) {
    this.bytesPerSecond = bytesPerSecond;
    this.maxDeficit = bytesPerSecond * tolerance.toMillis() / 1000;
  }

  /**
   * Returns whether the client is now too far behind. Bytes make up for earlier waiting, but earn
   * no credit: a fast start does not pay for a later stall.
   */
  boolean isBehindAfter(long millisWaited, long bytesMoved) {
    deficit = Math.max(0, deficit + bytesPerSecond * millisWaited / 1000 - bytesMoved);
    return deficit > maxDeficit;
  }
}
