package io.geofeed.fetch.header;

import io.geofeed.common.Messages;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How long a response stays fresh (RFC 9111 section 4.2).
 *
 * @param lifetime null if the response did not say
 * @param reason where the figure comes from, as text for an operator
 */
public record Freshness(@Nullable Duration lifetime, String reason) {
  public static final Freshness NONE = new Freshness(null, "the publisher sends no cache headers");

  /** The lifetime that the headers state, with no regard to the response's age. */
  static Freshness of(ResponseHeaders headers, Instant now) {
    Map<String, String> directives = headers.cacheControl();
    // Section 5.2.2.4: no-cache with an argument is about the header fields that it names.
    if (directives.containsKey("no-store") || "".equals(directives.get("no-cache"))) {
      return stale(
          "the publisher says " + (directives.containsKey("no-store") ? "no-store" : "no-cache"));
    }
    // Geofeed is a client to one publisher and a shared cache to another, so both bind it.
    Freshness maxAge =
        directive("max-age", directives).orShorter(directive("s-maxage", directives));
    String expires = headers.first("Expires");
    if (maxAge.lifetime != null || expires == null) {
      return maxAge;
    }
    Duration lifetime = headers.until(expires, now);
    if (lifetime == null) {
      return stale("the publisher's Expires is not a date");
    }
    return lifetime.isZero()
        ? stale("the publisher's Expires has passed")
        : new Freshness(lifetime, "the publisher's Expires is " + Messages.of(lifetime) + " ahead");
  }

  /** What is left for a copy that has been in a cache for so long. */
  Freshness less(Duration age) {
    if (lifetime == null || lifetime.isZero() || age.isZero()) {
      return this;
    }
    Duration left = age.compareTo(lifetime) < 0 ? lifetime.minus(age) : Duration.ZERO;
    return new Freshness(left, reason + " and the copy was " + Messages.of(age) + " old");
  }

  Freshness orShorter(Freshness other) {
    return other.lifetime != null && (lifetime == null || other.lifetime.compareTo(lifetime) < 0)
        ? other
        : this;
  }

  private static Freshness directive(String name, Map<String, String> directives) {
    String value = directives.get(name);
    if (value == null) {
      return NONE;
    }
    Duration lifetime = ResponseHeaders.seconds(value);
    return lifetime == null
        ? stale("the publisher's " + name + " is not a number of seconds")
        : new Freshness(lifetime, "the publisher's " + name + " is " + Messages.of(lifetime));
  }

  private static Freshness stale(String reason) {
    return new Freshness(Duration.ZERO, reason);
  }
}
