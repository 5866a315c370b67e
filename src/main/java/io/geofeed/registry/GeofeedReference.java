package io.geofeed.registry;

import io.geofeed.common.ServiceException;
import io.geofeed.feed.FeedUrl;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The feed that an object points to (RFC 9632 section 3), or why what it has cannot be used. */
public record GeofeedReference(@Nullable String url, @Nullable String flaw) {
  public static final GeofeedReference NONE = new GeofeedReference(null, null);

  /** The RFC asks for "Geofeed", a space and the URL; in practice case, colon and spacing vary. */
  private static final Pattern REMARK =
      Pattern.compile("(?i)(?<![\\w/.-])geofeed\\s*+:?\\s*+(https?://\\S++)");

  /** The word, and soon after it a URL: in the same remark or at the start of the next. */
  private static final Pattern NEAR_MISS =
      Pattern.compile(
          "(?i)(?<![\\w/.-])geo[ -]?feeds?\\b[^\\n]{0,60}?\\n?\\W{0,3}(https?://[^\\s<>\"]++)");

  private static final Pattern PLAIN_HTTP =
      Pattern.compile("(?i)^\\s*http://([^/?#]*?)(?::80)?(?=[/?#]|$)");

  /**
   * A {@code geofeed} attribute, or an RDAP link, wins over any remark if it is a URL at all.
   * RIPE's server makes its link of whatever follows the word, such as a colon.
   */
  public static GeofeedReference of(List<String> attributes, List<String> remarks) {
    List<String> inRemarks =
        remarks.stream()
            .flatMap(remark -> REMARK.matcher(remark).results())
            .map(match -> match.group(1))
            .toList();
    List<String> links = attributes.stream().filter(text -> text.contains("://")).toList();
    if (!links.isEmpty() || !inRemarks.isEmpty()) {
      return ofUrls(links.isEmpty() ? inRemarks : links);
    }
    Matcher nearMiss = NEAR_MISS.matcher(String.join("\n", remarks));
    if (nearMiss.find()) {
      return new GeofeedReference(
          null,
          "Its remark '"
              + nearMiss.group().replace('\n', ' ')
              + "' is no reference. Write on one line: Geofeed "
              + nearMiss.group(1));
    }
    return attributes.isEmpty() ? NONE : ofUrls(attributes);
  }

  /**
   * For an object that has none of its own. RFC 9632 gives an organisation's comments no authority.
   */
  public static GeofeedReference ofOrganisation(List<String> comments) {
    Matcher mention = NEAR_MISS.matcher(String.join("\n", comments));
    return mention.find()
        ? new GeofeedReference(
            null,
            "Its organisation's comment names "
                + mention.group(1)
                + ", which gives no authority. Put the comment on the network itself.")
        : NONE;
  }

  public GeofeedReference orElse(GeofeedReference other) {
    return url != null || other.equals(NONE) || (flaw != null && other.url == null) ? this : other;
  }

  /**
   * The feed of an {@code http:} reference is the same URL by HTTPS: nothing is fetched without
   * TLS.
   */
  private static GeofeedReference ofUrls(List<String> given) {
    try {
      Set<String> urls = new LinkedHashSet<>();
      for (String text : given) {
        String url = FeedUrl.normalise(PLAIN_HTTP.matcher(text).replaceFirst("https://$1"));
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
