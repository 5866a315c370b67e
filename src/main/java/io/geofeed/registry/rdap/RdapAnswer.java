package io.geofeed.registry.rdap;

import io.geofeed.common.ServiceException;
import io.geofeed.feed.FeedUrl;
import io.geofeed.ip.IpRange;
import io.geofeed.registry.GeofeedReference;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryText;
import io.geofeed.registry.RegistryUnavailableException;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a query gave, and when. With no {@code object}, the registry has none for it. */
public record RdapAnswer(@Nullable RegistryObject object, @Nullable String up, Instant at) {
  private static final Set<String> FEED_RELATIONS = Set.of("geofeed", "geo");
  private static final Set<String> UP_RELATIONS = Set.of("up", "rdap-up");

  /** Reads an IP network (RFC 9083 section 5.4), and its feed by RFC 9877 or from its remarks. */
  static RdapAnswer parse(JsonNode network, URI from, Instant at)
      throws RegistryUnavailableException {
    IpRange range = RegistryText.range(text(network, "startAddress"), text(network, "endAddress"));
    if (range == null) {
      throw new RegistryUnavailableException(
          from.getAuthority() + " answered with something other than an IP network", null);
    }
    String modified =
        network
            .path("events")
            .valueStream()
            .filter(event -> text(event, "eventAction").equals("last changed"))
            .map(event -> text(event, "eventDate"))
            .findFirst()
            .orElse(null);
    RegistryObject object =
        RegistryObject.of(
            range,
            GeofeedReference.of(feedLinks(network), remarks(network).toList())
                .orElse(
                    GeofeedReference.ofOrganisation(
                        network
                            .path("entities")
                            .valueStream()
                            .flatMap(RdapAnswer::remarks)
                            .toList())),
            text(network, "name"),
            modified,
            from.getAuthority());
    String up =
        links(network, UP_RELATIONS)
            .map(link -> text(link, "href"))
            .map(RdapAnswer::httpsOnly)
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(null);
    return new RdapAnswer(object.withAsOf(at), up, at);
  }

  private static Stream<String> remarks(JsonNode holder) {
    return holder
        .path("remarks")
        .valueStream()
        .flatMap(remark -> remark.path("description").valueStream())
        .map(line -> line.asString(""));
  }

  /** Several links are one feed in several languages, if each says which (RFC 9877 section 2.2). */
  private static List<String> feedLinks(JsonNode network) {
    boolean translations = links(network, FEED_RELATIONS).allMatch(link -> link.has("hreflang"));
    return links(network, FEED_RELATIONS)
        .limit(translations ? 1 : Long.MAX_VALUE)
        .map(link -> text(link, "href"))
        .toList();
  }

  private static Stream<JsonNode> links(JsonNode network, Set<String> relations) {
    return network
        .path("links")
        .valueStream()
        .filter(link -> relations.contains(text(link, "rel").toLowerCase(Locale.ROOT)));
  }

  /** The fetcher would also read a {@code file:} URL, which no server may make it do. */
  static Optional<String> httpsOnly(String url) {
    try {
      return Optional.of(FeedUrl.normalise(url)).filter(checked -> !FeedUrl.isFile(checked));
    } catch (ServiceException e) {
      return Optional.empty();
    }
  }

  private static String text(JsonNode node, String field) {
    return node.path(field).asString("");
  }
}
