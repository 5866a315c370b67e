package io.geofeed.authority;

import io.geofeed.database.AdvisoryLock;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * Changes the registry objects, and in the same transaction the scopes that follow from them. A
 * feed whose holes differ is loaded anew; one whose ranges differ is then due for a reparse.
 *
 * <p>Every method needs a transaction, which must already hold whichever feed locks it needs.
 */
@Component
public class ScopeUpdater {
  private final JdbcClient jdbc;
  private final RegistryObjectRepository objects;
  private final AuthorityRepository authorities;

  ScopeUpdater(JdbcClient jdbc, RegistryObjectRepository objects, AuthorityRepository authorities) {
    this.jdbc = jdbc;
    this.objects = objects;
    this.authorities = authorities;
  }

  public void store(FeedRegistration feed, RegistryCheck check) {
    if (!RegistryFingerprint.ofObjects(check.found().keySet())
        .equals(authorities.get(feed.id()).objectsFingerprint())) {
      replaceFound(feed, check.found());
    }
    authorities.recordCheck(feed.id(), check);
  }

  /**
   * Adds the objects that contain an address to the feed's. Its checks ask about them from now on.
   */
  public void add(FeedRegistration feed, IpAddress address, List<RegistryObject> chain) {
    Map<RegistryObject, IpAddress> found = objects.foundFor(feed.id());
    found
        .keySet()
        .removeIf(old -> chain.stream().anyMatch(object -> object.range().equals(old.range())));
    chain.forEach(object -> found.put(object, address));
    replaceFound(feed, found);
  }

  /** For a feed whose URL or {@code verifyWithRegistry} is about to change. */
  public void reset(FeedRegistration feed, boolean verifyFromNowOn) {
    lock();
    if (!verifyFromNowOn) {
      forget(feed);
    }
    authorities.reset(feed.id(), verifyFromNowOn);
  }

  /** Drops what RDAP gave for a feed that is no longer checked, since it would go stale. */
  public void forget(FeedRegistration feed) {
    if (feed.settings().verifyWithRegistry()) {
      lock();
    }
    if (!objects.foundFor(feed.id()).isEmpty()) {
      replaceFound(feed, Map.of());
    }
  }

  /** Keeps other changes of objects and scopes out until the transaction ends. */
  public void lock() {
    AdvisoryLock.REGISTRY.acquire(jdbc);
  }

  /** After the dumps have changed. */
  public void recomputeAll() {
    lock();
    recompute(authorities.scopes(null), objects.all());
  }

  /** Reads only the objects near those that change, however many others there are. */
  private void replaceFound(FeedRegistration feed, Map<RegistryObject, IpAddress> found) {
    lock();
    Set<RegistryObject> changed = new HashSet<>(objects.foundFor(feed.id()).keySet());
    changed.addAll(found.keySet());
    objects.replaceFound(feed.id(), found);
    authorities.setObjectsFingerprint(feed.id(), RegistryFingerprint.ofObjects(found.keySet()));

    Set<String> urls = objects.urlsAffectedBy(changed);
    urls.add(feed.settings().url());
    List<AuthorityRepository.StoredScope> affected = authorities.scopes(urls);
    recompute(
        affected,
        objects.around(affected.stream().map(AuthorityRepository.StoredScope::url).toList()));
  }

  private void recompute(List<AuthorityRepository.StoredScope> feeds, RegistryMap map) {
    for (AuthorityRepository.StoredScope feed : feeds) {
      RangeSet claimed = map.claimed(feed.url());
      UUID fingerprint = RegistryFingerprint.ofScope(claimed);
      if (!fingerprint.equals(feed.fingerprint())) {
        authorities.setScopeFingerprint(feed.feedId(), fingerprint);
      }
      // Rows outside the new scope are served until the reparse, and must keep their holes till
      // then.
      RangeSet holes =
          new RangeSet(
              Stream.concat(
                      map.holes(feed.url()).stream().map(Prefix::range),
                      feed.holes().stream().flatMap(hole -> claimed.gapsIn(hole.range()).stream()))
                  .toList());
      if (!holes.equals(RangeSet.of(feed.holes()))) {
        authorities.setHoles(
            feed.feedId(),
            holes.ranges().stream().flatMap(range -> range.prefixes().stream()).toList());
      }
    }
  }
}
