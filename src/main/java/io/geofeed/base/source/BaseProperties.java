package io.geofeed.base.source;

import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code geofeed.base} properties.
 *
 * @param databases URLs of MMDB files with places; the first that has a record answers
 * @param asnDatabases URLs of files with origin ASes
 * @param refresh how often an {@code https:} URL is checked
 */
@ConfigurationProperties("geofeed.base")
public record BaseProperties(
    @DefaultValue List<String> databases,
    @DefaultValue List<String> asnDatabases,
    @DefaultValue("1d") Duration refresh) {
  public BaseProperties {
    if (refresh.compareTo(Duration.ofMillis(1)) < 0 || refresh.toDays() > 3650) {
      throw new IllegalArgumentException("geofeed.base.refresh must be from 1ms to 3650d");
    }
  }

  /** The URLs are checked here, because Spring prints a value that fails to bind, with its key. */
  List<BaseUrl> urls(BaseKind kind) {
    return (kind == BaseKind.PLACE ? databases : asnDatabases)
        .stream()
            .map(String::strip)
            .filter(url -> !url.isEmpty())
            .distinct()
            .map(url -> new BaseUrl(url, kind))
            .toList();
  }
}
