package io.geofeed.management;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.authority.AuthorityRepository;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.Problem;
import io.geofeed.common.ServiceException;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedSettings;
import io.geofeed.feed.FeedUrl;
import io.geofeed.ingest.Dispatcher;
import io.geofeed.jobs.LeaseRepository;
import io.geofeed.schedule.ScheduleRepository;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** What an operator can do to a feed. Each call commits the change and leaves the work queued. */
@Component
public class FeedCommands {
  private static final int MAX_AT_ONCE = 5000;

  /** How the registration of one among many URLs ended. */
  public record Registration(String url, @Nullable Long id, @Nullable Problem error) {}

  private final FeedRepository feeds;
  private final AuditLog audit;
  private final AuthorityRepository checks;
  private final RegistryVerifier verifier;
  private final ScheduleRepository schedule;
  private final LeaseRepository leases;
  private final Dispatcher dispatcher;
  private final JobWaiter waiters;
  private final TransactionRunner transactions;

  FeedCommands(
      FeedRepository feeds,
      ScheduleRepository schedule,
      LeaseRepository leases,
      Dispatcher dispatcher,
      JobWaiter waiters,
      TransactionRunner transactions,
      AuditLog audit,
      AuthorityRepository checks,
      RegistryVerifier verifier) {
    this.checks = checks;
    this.verifier = verifier;
    this.audit = audit;
    this.feeds = feeds;
    this.schedule = schedule;
    this.leases = leases;
    this.dispatcher = dispatcher;
    this.waiters = waiters;
    this.transactions = transactions;
  }

  public Feed register(FeedSettings settings, Feed.Origin origin, Actor actor) {
    return change(() -> insert(settings, origin, actor));
  }

  /** One transaction for all, in which a refused URL affects no other. */
  public List<Registration> registerAll(List<String> urls, FeedInput shared, Actor actor) {
    if (urls.size() > MAX_AT_ONCE) {
      throw new ServiceException(
          ErrorCode.TOO_LARGE, "At most " + MAX_AT_ONCE + " URLs can be registered at once.");
    }
    FeedSettings settings = shared.over(FeedSettings.defaults(""));
    List<Registration> results =
        transactions.write(
            () -> urls.stream().map(url -> tryInsert(url, settings, actor)).toList());
    dispatcher.wake();
    return results;
  }

  private Registration tryInsert(String url, FeedSettings shared, Actor actor) {
    try {
      FeedSettings settings = shared.withUrl(FeedUrl.normalise(String.valueOf(url)));
      return new Registration(url, insert(settings, Feed.Origin.OPERATOR, actor), null);
    } catch (ServiceException e) {
      return new Registration(url, null, e.problem());
    }
  }

  private long insert(FeedSettings settings, Feed.Origin origin, Actor actor) {
    if (origin != Feed.Origin.CONFIGURATION) {
      FeedUrl.requireHttps(settings.url());
    }
    long id = feeds.insert(settings, origin).orElseThrow(() -> alreadyRegistered(settings.url()));
    String chosen = FeedJson.describeChange(FeedSettings.defaults(settings.url()), settings);
    audit.record(actor, "feed-registered", id, (settings.url() + " " + chosen).strip());
    return id;
  }

  public Feed update(long id, UnaryOperator<FeedSettings> edit, Actor actor) {
    return change(
        () -> {
          FeedSettings before = feeds.lock(id).settings();
          FeedSettings after = edit.apply(before);
          if (!after.equals(before)) {
            apply(id, before, after);
            audit.record(actor, "feed-changed", id, FeedJson.describeChange(before, after));
          }
          return id;
        });
  }

  private void apply(long id, FeedSettings before, FeedSettings after) {
    if (!after.url().equals(before.url())) {
      FeedUrl.requireHttps(after.url());
      if (feeds.idOf(after.url()).isPresent()) {
        throw alreadyRegistered(after.url());
      }
      schedule.forgetValidators(id);
      schedule.requestFetch(id);
    }
    if (after.verifyWithRegistry() != before.verifyWithRegistry()
        || (after.verifyWithRegistry() && !after.url().equals(before.url()))) {
      checks.restart(id);
    }
    feeds.update(id, after);
    leases.revoke(id);
    schedule.requestSettings(id);
    if (after.enabled() != before.enabled() || after.priority() != before.priority()) {
      feeds.announce(id);
    }
  }

  public Feed refresh(long id, Actor actor) {
    return change(
        () -> {
          if (!feeds.lock(id).settings().enabled()) {
            throw new ServiceException(
                ErrorCode.FEED_DISABLED, "Feed " + id + " is disabled. Enable it first.");
          }
          audit.record(actor, "refresh-requested", id, "");
          schedule.requestFetch(id);
          return id;
        });
  }

  /** Asks the registries about the feed again, taking no cached answer. */
  public Feed verify(long id, Actor actor) {
    return change(
        () -> {
          if (!feeds.lock(id).settings().verifyWithRegistry()) {
            throw new ServiceException(
                ErrorCode.NOT_VERIFIED, "Feed " + id + " does not have verifyWithRegistry.");
          }
          leases.revoke(id);
          checks.request(id);
          schedule.requestSettings(id);
          audit.record(actor, "verification-requested", id, "");
          return id;
        });
  }

  public void delete(long id, Actor actor) {
    verifier.forget(id);
    transactions.run(
        () -> {
          audit.record(actor, "feed-deleted", id, feeds.lock(id).settings().url());
          feeds.delete(id);
        });
  }

  /** Completes once the work asked of the feed has ended and this replica serves the result. */
  public Mono<Void> settled(long id) {
    return waiters.settled(id);
  }

  /** The feed, once it has {@linkplain #settled settled}. */
  public Mono<Feed> result(long id) {
    return settled(id)
        .then(Mono.fromCallable(() -> feeds.get(id)).subscribeOn(Schedulers.boundedElastic()));
  }

  private Feed change(LongSupplier work) {
    Feed feed = transactions.write(() -> feeds.get(work.getAsLong()));
    dispatcher.wake();
    return feed;
  }

  private ServiceException alreadyRegistered(String url) {
    return new ServiceException(
        ErrorCode.FEED_EXISTS,
        "That URL is already registered"
            + feeds.idOf(url).map(id -> " as feed " + id).orElse("")
            + ".");
  }
}
