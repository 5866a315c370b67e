package io.geofeed.security;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How long a login lasts, and how guessing is slowed. */
@ConfigurationProperties("geofeed.access")
public record AccessProperties(
    @DefaultValue("12h") Duration sessionLifetime,
    @DefaultValue("10") int failuresPerMinute,
    @DefaultValue("1s") Duration throttleDelay) {
  public AccessProperties {
    if (sessionLifetime.toMinutes() < 1) {
      throw new IllegalArgumentException("geofeed.access.session-lifetime must be at least 1m");
    }
    if (failuresPerMinute < 1) {
      throw new IllegalArgumentException("geofeed.access.failures-per-minute must be at least 1");
    }
    if (throttleDelay.isNegative()) {
      throw new IllegalArgumentException("geofeed.access.throttle-delay cannot be negative");
    }
  }
}
