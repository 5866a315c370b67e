package io.geofeed.authority;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.feed.Feed;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.registry.rdap.RdapClient;
import io.geofeed.registry.rdap.RdapProperties;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;

/** Checks with the registries which addresses a feed may speak for (RFC 9632, RFC 9877). */
@Component
public class RegistryVerifier {
  private static final Duration RETRY = Duration.ofMinutes(30);

  /** The valid prefixes of a file, as often as they are asked for. */
  public interface Rows {
    void scan(Consumer<Prefix> row) throws IOException;
  }

  private final RdapClient rdap;
  private final RegistryObjectRepository objects;
  private final AuthorityRepository checks;
  private final ScopeUpdater territories;
  private final Clock clock;
  private final Duration recheck;

  RegistryVerifier(
      RdapClient rdap,
      RegistryObjectRepository objects,
      AuthorityRepository checks,
      ScopeUpdater territories,
      Clock clock,
      RdapProperties settings) {
    this.rdap = rdap;
    this.objects = objects;
    this.checks = checks;
    this.territories = territories;
    this.clock = clock;
    this.recheck = settings.recheck();
  }

  /** Whether a new file of the feed needs a check. Discovered feeds rest on the dumps alone. */
  public boolean usesRdap(Feed feed) {
    return feed.settings().verifyWithRegistry()
        && (feed.origin() != Feed.Origin.DISCOVERY || checks.of(feed.id()).nextCheckAt() != null);
  }

  /** Whether nothing is known yet, so that reading the feed would take silence for a "no". */
  public boolean awaitsFirstCheck(Feed feed) {
    return usesRdap(feed) && checks.of(feed.id()).checkedAt() == null;
  }

  public boolean isDue(Feed feed) {
    Instant next = checks.of(feed.id()).nextCheckAt();
    return (next != null && !next.isAfter(clock.instant()))
        || (feed.latestFileId() != null && awaitsFirstCheck(feed));
  }

  /** Stores the objects behind the rows. If it fails, what was known before stands. */
  public void check(Feed feed, Rows rows) throws IOException, RegistryUnavailableException {
    if (!feed.settings().verifyWithRegistry()) {
      forget(feed.id());
      checks.schedule(feed.id(), null, null);
      return;
    }
    AuthorityRepository.State state = checks.of(feed.id());
    Instant now = clock.instant();
    // Whatever ends this check early, the next one is not due at once.
    checks.schedule(feed.id(), now.plus(RETRY), state.error());
    Instant notBefore =
        Collections.max(
            List.of(
                now.minus(recheck.dividedBy(2)), requireNonNullElse(state.askedAt(), Instant.MIN)));
    RdapClient.Inquiry inquiry = rdap.inquire(notBefore);
    Map<RegistryObject, IpAddress> before = objects.surveyed(feed.id());
    RdapWalk survey = new RdapWalk(feed.settings().url(), inquiry, objects.map().dumped());
    try {
      for (Map.Entry<RegistryObject, IpAddress> known : before.entrySet()) {
        if (known.getKey().url() != null) {
          survey.revisit(known.getValue());
        }
      }
      survey.cover(rows);
    } catch (RegistryUnavailableException e) {
      postpone(feed.id(), e);
      throw e;
    }
    if (!state.drawn() || !survey.found().keySet().equals(before.keySet())) {
      store(feed.id(), survey.found());
    }
    checks.checked(feed.id(), inquiry.oldest());

    inquiry
        .failure()
        .ifPresentOrElse(
            e -> postpone(feed.id(), e),
            () -> checks.schedule(feed.id(), inquiry.oldest().plus(unround(recheck)), null));
  }

  /** A random 90-100% of the interval: RFC 9632 asks consumers not to come at round times. */
  public static Duration unround(Duration interval) {
    return Duration.ofMillis(
        (long) (interval.toMillis() * ThreadLocalRandom.current().nextDouble(0.9, 1)));
  }

  /** The objects that contain an address, up to the one that governs it, asked for afresh. */
  public List<RegistryObject> objectsAt(IpAddress address) throws RegistryUnavailableException {
    return rdap.inquire(clock.instant()).climb(address, object -> object.url() != null);
  }

  /**
   * Adds what {@link #objectsAt} gave to a feed's objects; its checks ask about them from now on.
   */
  public void remember(long feedId, IpAddress address, List<RegistryObject> chain) {
    Map<RegistryObject, IpAddress> found = objects.surveyed(feedId);
    found
        .keySet()
        .removeIf(
            old ->
                old.range().contains(address)
                    && chain.stream().anyMatch(object -> object.range().equals(old.range())));
    chain.forEach(object -> found.put(object, address));
    store(feedId, found);
  }

  /** Drops what RDAP gave for a feed that is no longer checked, since it would go stale. */
  public void forget(long feedId) {
    if (!objects.surveyed(feedId).isEmpty()) {
      store(feedId, Map.of());
    }
  }

  private void store(long feedId, Map<RegistryObject, IpAddress> found) {
    territories.redraw(
        () -> {
          objects.replaceSurveyed(feedId, found);
          checks.outdateReadings(feedId);
        },
        map -> map);
  }

  private void postpone(long feedId, RegistryUnavailableException why) {
    if (!Thread.currentThread().isInterrupted()) {
      Duration wait = Collections.max(List.of(RETRY, requireNonNullElse(why.retryAfter(), RETRY)));
      checks.schedule(feedId, clock.instant().plus(wait), why.getMessage());
    }
  }
}
