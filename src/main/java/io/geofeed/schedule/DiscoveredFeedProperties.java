package io.geofeed.schedule;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The part of discovery's settings that the schedule applies.
 *
 * @param minInterval the least time between fetches of a discovered feed, whose publisher never
 *     asked for them
 */
@ConfigurationProperties("geofeed.discovery")
record DiscoveredFeedProperties(@DefaultValue("1h") Duration minInterval) {
  DiscoveredFeedProperties {
    if (minInterval.isNegative()) {
      throw new IllegalArgumentException("geofeed.discovery.min-interval must not be negative");
    }
  }
}
