package io.geofeed.review;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The comparison with another source (RFC 8805 section 3.3).
 *
 * @param reference an MMDB with places, in any layout that a base may have
 * @param maxMismatched the share of a version's entries that may name another country than it does
 */
@ConfigurationProperties("geofeed.accuracy")
record AccuracyProperties(@Nullable Path reference, @DefaultValue("0.25") double maxMismatched) {
  AccuracyProperties {
    ReviewProperties.requireShare("geofeed.accuracy.max-mismatched", maxMismatched);
  }
}
