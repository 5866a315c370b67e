package io.geofeed.discovery;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.ServiceException;
import io.geofeed.common.StartupException;
import io.geofeed.feed.FeedUrl;
import io.geofeed.fetch.SecretUrl;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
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
    @Nullable List<String> dumps,
    @Nullable String lacnicFeed,
    @DefaultValue("7d") Duration interval,
    @DefaultValue("200ms") Duration spacing,
    @DefaultValue("20000") int maxFeeds) {

  private static final List<String> DEFAULT_DUMPS =
      List.of(
          "https://ftp.ripe.net/ripe/dbase/split/ripe.db.inetnum.gz",
          "https://ftp.ripe.net/ripe/dbase/split/ripe.db.inet6num.gz",
          "https://ftp.apnic.net/apnic/whois/apnic.db.inetnum.gz",
          "https://ftp.apnic.net/apnic/whois/apnic.db.inet6num.gz",
          "https://ftp.afrinic.net/pub/dbase/afrinic.db.gz",
          "https://ftp.lacnic.net/lacnic/dbase/lacnic.db.gz");
  private static final String LACNIC_FEED = "https://milacnic.lacnic.net/lacnic/geofeeds";

  DiscoveryProperties {
    try {
      dumps =
          requireNonNullElse(dumps, DEFAULT_DUMPS).stream()
              .map(FeedUrl::normalise)
              .distinct()
              .toList();
    } catch (ServiceException e) {
      // Spring's own report would quote the value, with any key in it.
      throw new StartupException(
          "geofeed.discovery.dumps: " + e.getMessage(), "Correct the setting.");
    }
    if (lacnicFeed != null && !lacnicFeed.isBlank()) {
      try {
        lacnicFeed = FeedUrl.normalise(lacnicFeed);
        FeedUrl.requireHttps(lacnicFeed);
      } catch (ServiceException e) {
        throw new IllegalArgumentException("geofeed.discovery.lacnic-feed: " + e.getMessage(), e);
      }
    }
    if (interval.toSeconds() < 1) {
      throw new IllegalArgumentException("geofeed.discovery.interval must be at least 1s");
    }
    if (spacing.isNegative() || maxFeeds < 1) {
      throw new IllegalArgumentException(
          "geofeed.discovery.spacing must not be negative, and .max-feeds must be at least 1");
    }
  }

  /** The dumps by the names under which they are shown and stored: their URLs without any key. */
  Map<String, SecretUrl> dumpsByName() {
    Map<String, SecretUrl> byName = new LinkedHashMap<>();
    for (String text : requireNonNull(dumps)) {
      SecretUrl url = new SecretUrl(text);
      String name = url.toString();
      for (int number = 2; byName.containsKey(name); number++) {
        name = url + "#" + number;
      }
      byName.put(name, url);
    }
    return byName;
  }

  @Override
  public String toString() {
    return "DiscoveryProperties" + dumpsByName().keySet();
  }

  /** Empty for none. Whoever names dumps of their own gets no other source unasked. */
  String lacnicFeedUrl() {
    return lacnicFeed != null ? lacnicFeed.strip() : DEFAULT_DUMPS.equals(dumps) ? LACNIC_FEED : "";
  }
}
