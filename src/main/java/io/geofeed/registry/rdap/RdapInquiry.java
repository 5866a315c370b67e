package io.geofeed.registry.rdap;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A series of RDAP queries, none asked twice. Once a server has failed or paused, it makes do with
 * older answers, where the cache has them.
 */
public final class RdapInquiry {
  /** So that an attempt ends, and shows its progress, within a minute or so. */
  private static final int MAX_QUERIES = 100;

  private static final int MAX_DEPTH = 12;
  private static final Set<Integer> NO_OBJECT = Set.of(404);

  /** Servers refuse a prefix that spans several holders or registries in these ways. */
  private static final Set<Integer> NO_PARENT = Set.of(400, 404, 501);

  private final RdapClient client;
  private final Map<String, RdapAnswer> answers = new HashMap<>();
  private final Map<String, RdapCache.Entry> fromCache = new HashMap<>();
  private final Map<String, RegistryUnavailableException> failedServers = new HashMap<>();
  private AnswerFreshness freshness;
  private @Nullable RegistryUnavailableException failure;
  private int answered;

  RdapInquiry(RdapClient client, AnswerFreshness freshness) {
    this.client = client;
    this.freshness = freshness;
  }

  /**
   * Forgets the answers that are not this fresh, to ask for them again. Tells whether there were
   * any.
   */
  public boolean require(AnswerFreshness stricter) {
    freshness = stricter;
    return answers
        .keySet()
        .removeIf(query -> fromCache.containsKey(query) && !stricter.accepts(fromCache.get(query)));
  }

  /** The objects that contain the address, from the most specific up to one that is enough. */
  public List<RegistryObject> climb(IpAddress address, Predicate<RegistryObject> enough)
      throws RegistryUnavailableException {
    List<RegistryObject> chain = new ArrayList<>();
    RdapAnswer answer = ask("ip/" + address, new Prefix(address, address.bits()), NO_OBJECT);
    RegistryObject leaf = answer.object();
    if (leaf != null && !leaf.range().contains(address)) {
      throw new RegistryUnavailableException(
          leaf.source() + " answered about " + leaf.range() + ", not " + address, null);
    }
    while (answer != null && answer.object() != null) {
      RegistryObject object = answer.object();
      chain.removeIf(child -> child.range().equals(object.range()));
      chain.add(object);
      answer =
          enough.test(object) || chain.size() == MAX_DEPTH ? null : parent(object, answer.up());
    }
    return chain;
  }

  /**
   * By the {@code up} link, and else by ever wider prefixes. ARIN's link is a prefix query, which
   * gives the child again where the parent has the same range.
   */
  private @Nullable RdapAnswer parent(RegistryObject child, @Nullable String up)
      throws RegistryUnavailableException {
    Prefix wider = wider(child.range());
    if (wider != null && up != null) {
      RdapAnswer linked = ask(up, wider, NO_PARENT);
      if (isParent(linked.object(), child)) {
        return linked;
      }
    }
    for (; wider != null; wider = wider(wider.range())) {
      RdapAnswer answer = ask("ip/" + wider, wider, NO_PARENT);
      if (isParent(answer.object(), child)) {
        return answer;
      }
      if (answer.object() == null || !answer.object().range().equals(child.range())) {
        break;
      }
    }
    return null;
  }

  /** One with the child's own range is worth having only for a reference that the child lacks. */
  private static boolean isParent(@Nullable RegistryObject other, RegistryObject child) {
    return other != null
        && other.range().contains(child.range())
        && (!other.range().equals(child.range()) || (other.url() != null && child.url() == null));
  }

  /** The narrowest prefix that is more than the range, unless it is wider than IANA hands out. */
  private static @Nullable Prefix wider(IpRange range) {
    Prefix cover = range.cover();
    int length = cover.range().equals(range) ? cover.length() - 1 : cover.length();
    return length < (range.first().v6() ? 12 : 8) ? null : Prefix.containing(range.first(), length);
  }

  /** When a registry answered about the address; nothing if no registry has it. */
  public Optional<Instant> answeredAt(IpAddress address) {
    return client.cached("ip/" + address).map(cached -> cached.answer().at());
  }

  private RdapAnswer ask(String query, Prefix about, Set<Integer> meaningNone)
      throws RegistryUnavailableException {
    RdapAnswer known = answers.get(query);
    if (known != null) {
      return known;
    }
    RdapCache.Entry cached = client.cached(query).orElse(null);
    if (cached == null || !freshness.accepts(cached)) {
      try {
        RdapAnswer answer = send(query, about, meaningNone);
        fromCache.remove(query);
        answers.put(query, answer);
        return answer;
      } catch (RegistryUnavailableException e) {
        // An outage matters more than a pause.
        failure = failure == null || failure.isPause() ? e : failure;
        if (cached == null || Thread.currentThread().isInterrupted()) {
          throw e;
        }
      }
    }
    fromCache.put(query, cached);
    answers.put(query, cached.answer());
    return cached.answer();
  }

  private RdapAnswer send(String query, Prefix about, Set<Integer> meaningNone)
      throws RegistryUnavailableException {
    URI url = client.urlOf(query, about).orElse(null);
    if (url == null) {
      return client.none();
    }
    RegistryUnavailableException earlier = failedServers.get(url.getAuthority());
    if (earlier != null) {
      throw earlier;
    }
    if (answered == MAX_QUERIES) {
      throw RegistryUnavailableException.pause(
          "it takes more than " + MAX_QUERIES + " queries", Duration.ZERO);
    }
    try {
      RdapAnswer answer = client.ask(query, url, meaningNone);
      answered++;
      return answer;
    } catch (RegistryUnavailableException e) {
      // Truncation after some answers is a rate limit; with none it may never end.
      RegistryUnavailableException why = e.isTruncation() && answered > 0 ? e.asPause() : e;
      failedServers.put(url.getAuthority(), why);
      throw why;
    }
  }

  /** Why some answers are older than was asked for, if any are. */
  public Optional<RegistryUnavailableException> failure() {
    return Optional.ofNullable(failure);
  }

  /** For a caller to whom an old answer is of no use. */
  public void requireNoFailure() throws RegistryUnavailableException {
    if (failure != null) {
      throw failure;
    }
  }

  /** When the oldest answer was had, if there is any. */
  public Optional<Instant> oldest() {
    return answers.values().stream().map(RdapAnswer::at).min(Comparator.naturalOrder());
  }
}
