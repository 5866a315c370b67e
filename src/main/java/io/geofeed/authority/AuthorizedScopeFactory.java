package io.geofeed.authority;

import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Authority;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedSettings;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObjectRepository;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The one place that decides what a feed may speak for. */
@Component
public class AuthorizedScopeFactory {
  private final RegistryObjectRepository objects;
  private final AuthorityRepository authorities;
  private final TransactionRunner transactions;

  AuthorizedScopeFactory(
      RegistryObjectRepository objects,
      AuthorityRepository authorities,
      TransactionRunner transactions) {
    this.objects = objects;
    this.authorities = authorities;
    this.transactions = transactions;
  }

  /** By {@code allowedPrefixes} alone, which is all for a file that belongs to no feed yet. */
  public AuthorizedScope withoutRegistry(FeedSettings settings) {
    if (settings.allowedPrefixes().isEmpty()) {
      return AuthorizedScope.UNLIMITED;
    }
    RangeSet allowed = RangeSet.of(settings.allowedPrefixes().stream().map(Prefix::parse).toList());
    return AuthorizedScope.UNLIMITED.limitedTo(
        allowed, Authority.MANUAL, row -> outsideList(row, allowed), "");
  }

  /** By the stored objects, and with a {@code check} as it will be once that is stored too. */
  public AuthorizedScope of(FeedRegistration feed, RegistryCheck.@Nullable Result check) {
    AuthorizedScope scope = withoutRegistry(feed.settings());
    return feed.settings().verifyWithRegistry()
        ? transactions.snapshot(() -> limitedByRegistry(scope, feed, check))
        : scope;
  }

  private AuthorizedScope limitedByRegistry(
      AuthorizedScope scope, FeedRegistration feed, RegistryCheck.@Nullable Result check) {
    String url = feed.settings().url();
    RegistryMap nearby =
        check == null
            ? objects.aroundFeed(url, feed.id())
            : objects.aroundFeed(url, feed.id(), check.found().keySet());
    RangeSet claimed = nearby.claimed(url);
    return scope.limitedTo(
        claimed,
        Authority.REGISTRY,
        new RegistryAdvice(claimed, nearby, objects.ofDumps())::about,
        check == null
            ? authorities.get(feed.id()).fingerprint()
            : RegistryFingerprint.of(claimed, check.found().keySet()));
  }

  private static String outsideList(Prefix row, RangeSet allowed) {
    return row
        + (allowed.overlaps(row.range()) ? " is wider than" : " is outside")
        + " the prefixes that this feed may speak for. Remove or narrow the line, or have"
        + " the prefix added to the feed's allowedPrefixes.";
  }
}
