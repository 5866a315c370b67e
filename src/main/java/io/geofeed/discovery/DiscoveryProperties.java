package io.geofeed.discovery;

import io.geofeed.common.ServiceException;
import io.geofeed.feed.FeedUrl;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How feeds are discovered.
 *
 * @param enabled whether the dumps are read on a schedule; an operator can always start a run
 * @param spacing the time between the first fetches of two new feeds
 */
@ConfigurationProperties("geofeed.discovery")
record DiscoveryProperties(
    @DefaultValue("false") boolean enabled,
    @DefaultValue({
          "https://ftp.ripe.net/ripe/dbase/split/ripe.db.inetnum.gz",
          "https://ftp.ripe.net/ripe/dbase/split/ripe.db.inet6num.gz",
          "https://ftp.apnic.net/apnic/whois/apnic.db.inetnum.gz",
          "https://ftp.apnic.net/apnic/whois/apnic.db.inet6num.gz",
          "https://ftp.afrinic.net/pub/dbase/afrinic.db.gz",
          "https://ftp.lacnic.net/lacnic/dbase/lacnic.db.gz"
        })
        List<String> dumps,
    @DefaultValue("7d") Duration interval,
    @DefaultValue("200ms") Duration spacing,
    @DefaultValue("20000") int maxFeeds) {

  DiscoveryProperties {
    try {
      dumps = dumps.stream().map(FeedUrl::normalise).distinct().toList();
    } catch (ServiceException e) {
      throw new IllegalArgumentException("geofeed.discovery.dumps: " + e.getMessage());
    }
    if (interval.toSeconds() < 1) {
      throw new IllegalArgumentException("geofeed.discovery.interval must be at least 1s");
    }
    if (spacing.isNegative() || maxFeeds < 1) {
      throw new IllegalArgumentException(
          "geofeed.discovery.spacing must not be negative, and .max-feeds must be at least 1");
    }
  }
}
