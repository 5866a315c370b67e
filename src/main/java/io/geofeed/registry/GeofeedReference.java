package io.geofeed.registry;

import io.geofeed.common.ServiceException;
import io.geofeed.feed.FeedUrl;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The feed that an object points to (RFC 9632 section 3), or why that cannot be told. */
public record GeofeedReference(@Nullable String url, @Nullable String flaw) {
  public static final GeofeedReference NONE = new GeofeedReference(null, null);

  /** The RFC asks for "Geofeed", a space and the URL; in practice case, colon and spacing vary. */
  private static final Pattern REMARK =
      Pattern.compile("(?i)(?<![\\w/.-])geofeed\\s*+:?\\s*+(https?://\\S++)");

  /** A {@code geofeed} attribute, or an RDAP link, wins over any remark. */
  public static GeofeedReference of(List<String> attributes, List<String> remarks) {
    List<String> given =
        attributes.isEmpty()
            ? remarks.stream()
                .flatMap(remark -> REMARK.matcher(remark).results())
                .map(match -> match.group(1))
                .toList()
            : attributes;
    if (given.isEmpty()) {
      return NONE;
    }
    try {
      Set<String> urls = new LinkedHashSet<>();
      for (String text : given) {
        String url = FeedUrl.normalise(text);
        FeedUrl.requireHttps(url);
        urls.add(url);
      }
      return urls.size() == 1
          ? new GeofeedReference(urls.iterator().next().intern(), null)
          : new GeofeedReference(
              null, "It names different feeds, so none counts: " + String.join(", ", urls));
    } catch (ServiceException e) {
      return new GeofeedReference(
          null, "It names " + String.join(", ", given) + ", but a feed's " + e.getMessage());
    }
  }
}
