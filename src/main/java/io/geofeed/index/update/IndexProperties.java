package io.geofeed.index.update;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How a replica learns of changes.
 *
 * @param listen whether to wait for notices as well as poll; a transaction pooler delivers none
 */
@ConfigurationProperties("geofeed.index")
record IndexProperties(
    @DefaultValue("500ms") Duration pollInterval, @DefaultValue("true") boolean listen) {
  IndexProperties {
    if (pollInterval.toMillis() < 50) {
      throw new IllegalArgumentException("geofeed.index.poll-interval must be at least 50ms");
    }
  }
}
