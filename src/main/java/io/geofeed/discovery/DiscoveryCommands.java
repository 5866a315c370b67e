package io.geofeed.discovery;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.index.update.IndexUpdater;
import io.geofeed.ip.IpAddress;
import io.geofeed.management.FeedCommands;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What an operator can ask of discovery. */
@Component
public class DiscoveryCommands {
  /** The feed for an address, and whether it was registered just now. */
  public record Found(Feed feed, boolean isNew) {}

  private final DiscoveryRunRepository runs;
  private final DiscoveryJob worker;
  private final DumpRepository dumps;
  private final DiscoveredFeedRegistrar discovered;
  private final RegistryVerifier verifier;
  private final FeedRepository feeds;
  private final FeedCommands commands;
  private final IndexUpdater index;
  private final AuditLog audit;
  private final TransactionRunner transactions;
  private final DiscoveryProperties settings;

  DiscoveryCommands(
      DiscoveryRunRepository runs,
      DiscoveryJob worker,
      DumpRepository dumps,
      DiscoveredFeedRegistrar discovered,
      RegistryVerifier verifier,
      FeedRepository feeds,
      FeedCommands commands,
      IndexUpdater index,
      AuditLog audit,
      DiscoveryProperties settings,
      TransactionRunner transactions) {
    this.transactions = transactions;
    this.runs = runs;
    this.worker = worker;
    this.dumps = dumps;
    this.discovered = discovered;
    this.verifier = verifier;
    this.feeds = feeds;
    this.commands = commands;
    this.index = index;
    this.audit = audit;
    this.settings = settings;
  }

  public DiscoveryStatus status() {
    return runs.status(settings.dumps().stream().map(dumps::get).toList());
  }

  /** Asks for a run, and gives the ticket to {@linkplain #finished wait} with. */
  public long run(boolean acceptShrink, Actor actor) {
    long ticket = runs.request(acceptShrink);
    audit.record(
        actor, "discovery-requested", null, acceptShrink ? "Accepting dumps that have shrunk" : "");
    worker.wake();
    return ticket;
  }

  /**
   * Completes once the run has ended, and this replica serves what it fetched or changed at once.
   */
  Mono<DiscoveryStatus> finished(long ticket) {
    return blocking(() -> runs.answered(ticket))
        .filter(answered -> answered)
        .repeatWhenEmpty(again -> again.delayElements(Duration.ofMillis(100)))
        .then(blocking(() -> discovered.busy().stream().map(commands::settled).toList()))
        .flatMap(Mono::when)
        .then(index.caughtUp())
        .then(blocking(this::status));
  }

  /** Finds the address's feed by RDAP, and registers it unless it is registered already. */
  public Found findFeed(IpAddress address, Actor actor) {
    List<RegistryObject> chain;
    try {
      chain = verifier.objectsAt(address);
    } catch (RegistryUnavailableException e) {
      throw new ServiceException(ErrorCode.REGISTRY_UNAVAILABLE, e.problem().message());
    }
    String url = chain.isEmpty() ? null : chain.get(chain.size() - 1).url();
    if (url == null) {
      throw new ServiceException(ErrorCode.NO_FEED, whyNone(address, chain));
    }
    Optional<Feed> known = feeds.idOf(url).flatMap(feeds::find);
    if (known.isPresent()) {
      if (verifier.usesRdap(known.get())) {
        verifier.remember(known.get().id(), address, chain);
      }
      return new Found(known.get(), false);
    }
    // One transaction, so that the feed's first check starts from these objects.
    return new Found(
        transactions.write(
            () -> {
              Feed feed =
                  commands.register(FeedSettings.verified(url), Feed.Origin.OPERATOR, actor);
              verifier.remember(feed.id(), address, chain);
              return feed;
            }),
        true);
  }

  private static String whyNone(IpAddress address, List<RegistryObject> chain) {
    if (chain.isEmpty()) {
      return "No registry has an object for " + address + ".";
    }
    return "Neither "
        + chain.get(0).describe()
        + " nor any parent of it points to a feed."
        + chain.stream()
            .filter(object -> object.flaw() != null)
            .map(object -> " " + object.range() + ": " + object.flaw())
            .collect(Collectors.joining());
  }

  private static <T> Mono<T> blocking(Callable<T> call) {
    return Mono.fromCallable(call).subscribeOn(Schedulers.boundedElastic());
  }
}
