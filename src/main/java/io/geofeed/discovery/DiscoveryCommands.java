package io.geofeed.discovery;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.authority.AddressLookup;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.ip.IpAddress;
import io.geofeed.jobs.AttemptRepository;
import io.geofeed.jobs.JobKind;
import io.geofeed.management.FeedCommands;
import io.geofeed.management.JobWaiter;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.schedule.PendingJobQuery;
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
  private final DiscoveryScheduler scheduler;
  private final DumpRepository dumps;
  private final AttemptRepository attempts;
  private final PendingJobQuery pending;
  private final JobWaiter waiter;
  private final RegistryVerifier verifier;
  private final RegistryObjectRepository objects;
  private final HintRepository hints;
  private final FeedRepository feeds;
  private final FeedCommands commands;
  private final AuditLog audit;
  private final TransactionRunner transactions;
  private final DiscoveryProperties properties;

  DiscoveryCommands(
      DiscoveryRunRepository runs,
      DiscoveryScheduler scheduler,
      DumpRepository dumps,
      AttemptRepository attempts,
      PendingJobQuery pending,
      JobWaiter waiter,
      RegistryVerifier verifier,
      RegistryObjectRepository objects,
      HintRepository hints,
      FeedRepository feeds,
      FeedCommands commands,
      AuditLog audit,
      TransactionRunner transactions,
      DiscoveryProperties properties) {
    this.runs = runs;
    this.scheduler = scheduler;
    this.dumps = dumps;
    this.attempts = attempts;
    this.pending = pending;
    this.waiter = waiter;
    this.verifier = verifier;
    this.objects = objects;
    this.hints = hints;
    this.feeds = feeds;
    this.commands = commands;
    this.audit = audit;
    this.transactions = transactions;
    this.properties = properties;
  }

  public DiscoveryStatus status() {
    return runs.status(
        properties.dumpsByName().keySet().stream().map(dumps::get).toList(), hints.status());
  }

  /** Asks for a run, and gives the ticket to {@linkplain #finished wait} with. */
  public long run(boolean acceptShrink, Actor actor) {
    return transactions.write(
        () -> {
          long ticket = runs.request(acceptShrink);
          audit.record(
              actor,
              "discovery-requested",
              null,
              acceptShrink ? "Accepting dumps that have shrunk" : "");
          attempts.retryNow(JobKind.DISCOVERY);
          TransactionRunner.afterCommit(scheduler::wake);
          return ticket;
        });
  }

  /**
   * Completes once the run has ended, and this replica serves what it fetched or changed at once.
   */
  Mono<DiscoveryStatus> finished(long ticket) {
    return waiter.withDeadline(
        blocking(() -> runs.hasEnded(ticket))
            .filter(ended -> ended)
            .repeatWhenEmpty(again -> again.delayElements(Duration.ofMillis(100)))
            .then(blocking(pending::askedOfVerifiedFeeds))
            .flatMap(waiter::settled)
            .then(blocking(this::status)),
        "discovery");
  }

  /**
   * Finds the address's feed by RDAP, and registers it unless it is registered already. The answer
   * overrides what older dumps say, also where it is that the address has no feed.
   */
  public Found findFeed(IpAddress address, Actor actor) {
    AddressLookup lookup;
    try {
      lookup = verifier.objectsAt(address);
    } catch (RegistryUnavailableException e) {
      throw new ServiceException(ErrorCode.REGISTRY_UNAVAILABLE, e.problem().message());
    }
    String url = lookup.url();
    if (url == null) {
      Optional.ofNullable(objects.containing(address).governing(address))
          .filter(governing -> !governing.isDelegation())
          .map(RegistryObject::url)
          .flatMap(feeds::findByUrl)
          .ifPresent(former -> commands.addRegistryObjects(former.id(), lookup));
      throw new ServiceException(ErrorCode.NO_FEED, whyNone(address, lookup.chain()));
    }
    // One transaction, so that a new feed's first check starts from these objects.
    return transactions.write(
        () -> {
          Optional<Long> known = feeds.findByUrl(url).map(FeedRegistration::id);
          long id =
              known.orElseGet(
                  () ->
                      commands
                          .register(FeedSettings.verified(url), Feed.Origin.OPERATOR, actor)
                          .id());
          return new Found(commands.addRegistryObjects(id, lookup), known.isEmpty());
        });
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
