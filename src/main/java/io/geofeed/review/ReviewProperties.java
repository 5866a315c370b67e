package io.geofeed.review;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** When a change is suspicious. The shares are of the entries in service; 1 switches a rule off. */
@ConfigurationProperties("geofeed.review")
public record ReviewProperties(
    @DefaultValue("20") int minEntries,
    @DefaultValue("0.5") double maxRemoved,
    @DefaultValue("0.25") double maxMoved) {

  public ReviewProperties {
    if (minEntries < 0) {
      throw new IllegalArgumentException("geofeed.review.min-entries must not be negative");
    }
    requireShare("geofeed.review.max-removed", maxRemoved);
    requireShare("geofeed.review.max-moved", maxMoved);
  }

  static void requireShare(String name, double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException(name + " must be a share from 0 to 1");
    }
  }
}
