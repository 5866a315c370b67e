package io.geofeed.authority;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.feed.FeedRegistration;
import io.geofeed.ip.IpAddress;
import io.geofeed.jobs.Backoff;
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
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Asks the registries which addresses a feed may speak for (RFC 9632, RFC 9877). It stores nothing
 * but cached answers: the caller commits the result through the {@link ScopeUpdater}.
 */
@Component
public class RegistryVerifier {
  private static final Duration RETRY = Duration.ofMinutes(30);

  private final RdapClient rdap;
  private final RegistryObjectRepository objects;
  private final AuthorityRepository authorities;
  private final Clock clock;
  private final Duration recheck;

  RegistryVerifier(
      RdapClient rdap,
      RegistryObjectRepository objects,
      AuthorityRepository authorities,
      Clock clock,
      RdapProperties properties) {
    this.rdap = rdap;
    this.objects = objects;
    this.authorities = authorities;
    this.clock = clock;
    this.recheck = properties.recheck();
  }

  /** Whether each new file of the feed needs a check. */
  public boolean usesRdap(FeedRegistration feed) {
    return feed.settings().verifyWithRegistry() && authorities.get(feed.id()).usesRdap();
  }

  /** Finds the objects behind the rows, and asks again about those that had a reference before. */
  public RegistryCheck check(FeedRegistration feed, PrefixSource rows)
      throws IOException, RegistryUnavailableException {
    Instant now = clock.instant();
    Instant requestedAt = requireNonNullElse(authorities.get(feed.id()).requestedAt(), Instant.MIN);
    RdapClient.Inquiry inquiry =
        rdap.inquire(Collections.max(List.of(now.minus(recheck.dividedBy(2)), requestedAt)));
    RdapWalk walk = new RdapWalk(feed.settings().url(), inquiry, objects.ofDumps().referenced());
    for (Map.Entry<RegistryObject, IpAddress> known : objects.foundFor(feed.id()).entrySet()) {
      if (known.getKey().url() != null) {
        walk.revisit(known.getValue());
      }
    }
    walk.cover(rows);

    // RFC 9632 asks consumers not to come at round times.
    Instant oldest = inquiry.oldest();
    return inquiry
        .failure()
        .map(
            e ->
                new RegistryCheck(
                    walk.found(),
                    oldest,
                    clock.instant().plus(pause(e.retryAfter())),
                    e.getMessage()))
        .orElseGet(
            () ->
                new RegistryCheck(
                    walk.found(), oldest, oldest.plus(Backoff.withJitter(recheck)), null));
  }

  /** The objects that contain an address, up to the one that governs it, asked for afresh. */
  public List<RegistryObject> objectsAt(IpAddress address) throws RegistryUnavailableException {
    return rdap.inquire(clock.instant()).climb(address, object -> object.url() != null);
  }

  /** How long to leave a registry alone that could not be asked. */
  public static Duration pause(@Nullable Duration retryAfter) {
    return Collections.max(List.of(RETRY, requireNonNullElse(retryAfter, RETRY)));
  }
}
