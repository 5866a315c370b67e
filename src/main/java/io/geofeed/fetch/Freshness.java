package io.geofeed.fetch;

import io.geofeed.common.Messages;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How long a response stays fresh (RFC 9111 section 4.2).
 *
 * @param lifetime what is left of it; null if the response did not say
 * @param reason where the figure comes from, as text for an operator
 */
public record Freshness(@Nullable Duration lifetime, String reason) {
  public static final Freshness NONE = new Freshness(null, "the publisher sends no cache headers");

  static Freshness of(ResponseHeaders headers, Instant now) {
    Map<String, String> directives = headers.cacheControl();
    // Section 5.2.2.4: no-cache with an argument is about the header fields that it names.
    if (directives.containsKey("no-store") || "".equals(directives.get("no-cache"))) {
      return stale(
          "the publisher says " + (directives.containsKey("no-store") ? "no-store" : "no-cache"));
    }
    String maxAge = directives.get("max-age");
    if (maxAge != null) {
      Duration lifetime = ResponseHeaders.seconds(maxAge);
      return lifetime == null
          ? stale("the publisher's max-age is not a number of seconds")
          : lessAge(lifetime, "the publisher's max-age is " + Messages.of(lifetime), headers);
    }
    String expires = headers.first("Expires");
    if (expires == null) {
      return NONE;
    }
    Duration lifetime = headers.until(expires, now);
    if (lifetime == null) {
      return stale("the publisher's Expires is not a date");
    }
    return lifetime.isZero()
        ? stale("the publisher's Expires has passed")
        : lessAge(
            lifetime, "the publisher's Expires is " + Messages.of(lifetime) + " ahead", headers);
  }

  private static Freshness stale(String reason) {
    return new Freshness(Duration.ZERO, reason);
  }

  private static Freshness lessAge(Duration lifetime, String reason, ResponseHeaders headers) {
    Duration age = headers.age();
    if (age.isZero()) {
      return new Freshness(lifetime, reason);
    }
    Duration left = age.compareTo(lifetime) < 0 ? lifetime.minus(age) : Duration.ZERO;
    return new Freshness(left, reason + " and the copy was " + Messages.of(age) + " old");
  }
}
