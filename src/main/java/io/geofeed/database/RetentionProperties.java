package io.geofeed.database;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How much of the past is kept. */
@ConfigurationProperties("geofeed.keep")
public record RetentionProperties(
    @DefaultValue("10") int versions,
    @DefaultValue("50") int fetches,
    @DefaultValue("400d") Duration audit) {
  public RetentionProperties {
    if (audit.toDays() < 1) {
      throw new IllegalArgumentException("geofeed.keep.audit must be at least 1d");
    }
    if (fetches < 1) {
      throw new IllegalArgumentException("geofeed.keep.fetches must be at least 1");
    }
    if (versions < 1) {
      throw new IllegalArgumentException("geofeed.keep.versions must be at least 1");
    }
  }
}
