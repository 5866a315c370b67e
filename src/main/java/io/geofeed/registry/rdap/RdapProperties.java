package io.geofeed.registry.rdap;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How the registries are asked.
 *
 * @param gap the time between queries to one server, after a short burst
 * @param recheck how often a feed's authority is checked again
 */
@ConfigurationProperties("geofeed.rdap")
public record RdapProperties(
    @DefaultValue({"https://data.iana.org/rdap/ipv4.json", "https://data.iana.org/rdap/ipv6.json"})
        List<URI> bootstrapUrls,
    @DefaultValue("500ms") Duration gap,
    @DefaultValue("7d") Duration recheck) {

  public RdapProperties {
    if (bootstrapUrls.isEmpty()
        || !bootstrapUrls.stream()
            .allMatch(url -> String.valueOf(url.getScheme()).matches("https|file"))) {
      throw new IllegalArgumentException(
          "geofeed.rdap.bootstrap-urls must be https: or file: URLs");
    }
    if (gap.isNegative()) {
      throw new IllegalArgumentException("geofeed.rdap.gap must not be negative");
    }
    if (recheck.toSeconds() < 1) {
      throw new IllegalArgumentException("geofeed.rdap.recheck must be at least 1s");
    }
  }
}
