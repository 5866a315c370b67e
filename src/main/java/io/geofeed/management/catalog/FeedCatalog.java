package io.geofeed.management.catalog;

import static java.util.Objects.requireNonNull;

import io.geofeed.audit.Actor;
import io.geofeed.base.asn.AsnDatabase;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.management.FeedCommands;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The well-known feeds. None is contacted until an operator registers it. */
@Component
public class FeedCatalog {

  /** {@code feedId} is that of the feed which has this URL, if one does. */
  public record Item(
      String name, String url, List<Long> allowedAsns, boolean registered, @Nullable Long feedId) {}

  /** {@code verifies} tells whether an AS table is loaded, so that a new feed gets its ASes. */
  public record Listing(List<Item> items, boolean verifies) {}

  private final List<FeedSettings> known;
  private final FeedRepository feeds;
  private final FeedCommands commands;
  private final AsnDatabase asns;

  FeedCatalog(
      CatalogProperties properties, FeedRepository feeds, FeedCommands commands, AsnDatabase asns) {
    this.known = CatalogReader.read(properties);
    this.feeds = feeds;
    this.commands = commands;
    this.asns = asns;
  }

  public Listing list() {
    return new Listing(known.stream().map(this::itemOf).toList(), asns.isLoaded());
  }

  /** Without an AS table, a feed with ASes would serve nothing; so it is then left unverified. */
  public Feed register(String url, Actor actor) {
    FeedSettings listed =
        known.stream()
            .filter(settings -> settings.url().equals(url))
            .findFirst()
            .orElseThrow(
                () ->
                    new ServiceException(ErrorCode.INVALID_URL, "That URL is not in the catalog."));
    return commands.register(
        asns.isLoaded() ? listed : FeedInput.ofOrigins(url, listed.name(), List.of()).toSettings(),
        Feed.Origin.OPERATOR,
        actor);
  }

  private Item itemOf(FeedSettings listed) {
    Long id = feeds.findByUrl(listed.url()).map(FeedRegistration::id).orElse(null);
    return new Item(
        requireNonNull(listed.name()), listed.url(), listed.allowedAsns(), id != null, id);
  }
}
