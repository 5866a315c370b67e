package io.geofeed.fetch.header;

import java.time.Duration;
import java.time.Instant;

/**
 * How long a fetch's result stays fresh. The parts are kept apart because a 304 renews only the
 * first: the other two are true of one fetch alone.
 *
 * @param stated the lifetime that the last response states; the part to store
 * @param age how much of that had passed in caches on the way
 * @param redirects the least that is left of any redirect before it
 */
public record ChainFreshness(Freshness stated, Duration age, Freshness redirects) {
  public static final ChainFreshness NONE =
      new ChainFreshness(Freshness.NONE, Duration.ZERO, Freshness.NONE);

  /** With one more response at the end; the one before it was a redirect. */
  public ChainFreshness then(ResponseHeaders headers, Instant now) {
    Freshness left = stated.less(age);
    return new ChainFreshness(
        Freshness.of(headers, now),
        headers.age(),
        redirects.orShorter(new Freshness(left.lifetime(), "for a redirect, " + left.reason())));
  }

  /** RFC 9111 section 4.3.4: a 304 replaces the stored fields that it carries, and no others. */
  public ChainFreshness renewing(Freshness stored) {
    return stated.lifetime() == null ? new ChainFreshness(stored, age, redirects) : this;
  }

  /** The time until any response in the chain is stale. */
  public Freshness remaining() {
    return stated.less(age).orShorter(redirects);
  }
}
