package io.geofeed.registry.rdap;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How the registries are asked.
 *
 * @param gap the average time between queries to a server that has no limit of its own
 * @param limits servers and their limits, such as {@code rdap.lacnic.net=10/1m}
 * @param recheck how often a feed's authority is checked again
 */
@ConfigurationProperties("geofeed.rdap")
public record RdapProperties(
    @DefaultValue({"https://data.iana.org/rdap/ipv4.json", "https://data.iana.org/rdap/ipv6.json"})
        List<URI> bootstrapUrls,
    @DefaultValue("500ms") Duration gap,
    @DefaultValue({"rdap.lacnic.net=10/1m", "rdap.registro.br=6/1m"}) List<String> limits,
    @DefaultValue("7d") Duration recheck) {

  private static final int BURST = 10;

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
    for (String limit : limits) {
      try {
        RdapLimit.parse(limit.substring(limit.indexOf('=') + 1));
        if (limit.indexOf('=') < 1) {
          throw new IllegalArgumentException("it names no server");
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "geofeed.rdap.limits: '" + limit + "' is not such as rdap.example.net=10/1m", e);
      }
    }
  }

  /** {@code server} is a host in lower case, with its port if the URL has one. */
  RdapLimit limitOf(String server) {
    return limits.stream()
        .filter(limit -> limit.toLowerCase(Locale.ROOT).startsWith(server + "="))
        .map(limit -> RdapLimit.parse(limit.substring(server.length() + 1)))
        .findFirst()
        .orElse(new RdapLimit(BURST, gap.multipliedBy(BURST)));
  }
}
