package io.geofeed.review;

import io.geofeed.feed.content.Version;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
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

  /** Why the version should wait for a person, or null. */
  @Nullable String objection(int inService, Version version) {
    if (inService < minEntries) {
      return null;
    }
    if (version.removed() > maxRemoved * inService) {
      return over(
          "drops %,d of the %,d entries in service", version.removed(), inService, maxRemoved);
    }
    if (version.moved() > maxMoved * inService) {
      return over(
          "moves %,d of the %,d entries in service out of their country",
          version.moved(), inService, maxMoved);
    }
    return null;
  }

  static String over(String what, int part, int whole, double limit) {
    return String.format(
        Locale.ROOT,
        "It " + what + " (%.0f%%; the limit is %.0f%%).",
        part,
        whole,
        100.0 * part / whole,
        100 * limit);
  }
}
