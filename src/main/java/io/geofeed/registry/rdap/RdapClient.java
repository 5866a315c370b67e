package io.geofeed.registry.rdap;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import java.net.URI;
import java.time.Clock;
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
import org.springframework.stereotype.Component;

/** Asks the registries about addresses, through the guarded fetcher and a shared cache. */
@Component
public class RdapClient {
  private static final int MAX_QUERIES = 5000;
  private static final int MAX_DEPTH = 12;
  private static final Set<Integer> NO_OBJECT = Set.of(404);

  /** Servers refuse a prefix that spans several holders or registries in these ways. */
  private static final Set<Integer> NO_PARENT = Set.of(400, 404, 501);

  private final RdapBootstrap bootstrap;
  private final RdapTransport servers;
  private final RdapCache cache;
  private final Clock clock;

  RdapClient(RdapBootstrap bootstrap, RdapTransport servers, RdapCache cache, Clock clock) {
    this.bootstrap = bootstrap;
    this.servers = servers;
    this.cache = cache;
    this.clock = clock;
  }

  /** Begins a series of queries that takes cached answers from after {@code notBefore}. */
  public Inquiry inquire(Instant notBefore) {
    return new Inquiry(notBefore);
  }

  /** Once a registry has failed, the inquiry makes do with older answers, where it has them. */
  public final class Inquiry {
    private final Instant notBefore;
    private final Map<String, RdapAnswer> answers = new HashMap<>();
    private final Map<String, RegistryUnavailableException> failures = new HashMap<>();
    private @Nullable RegistryUnavailableException failure;
    private int queries;

    private Inquiry(Instant notBefore) {
      this.notBefore = notBefore;
    }

    /** The objects that contain the address, from the most specific up to one that is enough. */
    public List<RegistryObject> climb(IpAddress address, Predicate<RegistryObject> enough)
        throws RegistryUnavailableException {
      List<RegistryObject> chain = new ArrayList<>();
      RdapAnswer answer = ask("ip/" + address, new Prefix(address, address.bits()), NO_OBJECT);
      RegistryObject object = answer.object();
      if (object != null && !object.range().contains(address)) {
        throw new RegistryUnavailableException(
            object.source() + " answered about " + object.range() + ", not " + address, null);
      }
      while (object != null) {
        chain.add(object);
        IpRange child = object.range();
        Prefix wider = wider(child);
        if (enough.test(object) || wider == null || chain.size() == MAX_DEPTH) {
          break;
        }
        RdapAnswer linked = answer.up() == null ? null : ask(answer.up(), wider, NO_PARENT);
        answer =
            linked != null && linked.object() != null
                ? linked
                : ask("ip/" + wider, wider, NO_PARENT);
        object = answer.object();
        if (object != null && (!object.range().contains(child) || object.range().equals(child))) {
          break;
        }
      }
      return chain;
    }

    private RdapAnswer ask(String query, Prefix about, Set<Integer> meaningNone)
        throws RegistryUnavailableException {
      RdapAnswer known =
          answers.containsKey(query) ? answers.get(query) : cache.find(query).orElse(null);
      if (known == null || (!answers.containsKey(query) && !known.at().isAfter(notBefore))) {
        try {
          known = fetch(query, about, meaningNone);
        } catch (RegistryUnavailableException e) {
          failure = e;
          if (known == null || Thread.currentThread().isInterrupted()) {
            throw e;
          }
        }
      }
      answers.put(query, known);
      return known;
    }

    private RdapAnswer fetch(String query, Prefix about, Set<Integer> meaningNone)
        throws RegistryUnavailableException {
      Optional<String> url =
          query.startsWith("ip/")
              ? bootstrap.baseUrl(about).map(base -> base + query)
              : Optional.of(query);
      if (url.isEmpty()) {
        return new RdapAnswer(null, null, clock.instant());
      }
      URI uri = URI.create(url.get());
      RegistryUnavailableException earlier = failures.get(uri.getAuthority());
      if (earlier != null) {
        throw earlier;
      }
      if (++queries > MAX_QUERIES) {
        throw new RegistryUnavailableException(
            "one check may make " + MAX_QUERIES + " queries; the next goes on from there", null);
      }
      try {
        Optional<RdapTransport.Reply> reply = servers.get(uri, meaningNone);
        RdapAnswer answer =
            reply.isEmpty()
                ? new RdapAnswer(null, null, clock.instant())
                : RdapAnswer.parse(reply.get().body(), reply.get().from(), clock.instant());
        cache.save(query, answer);
        return answer;
      } catch (RegistryUnavailableException e) {
        failures.put(uri.getAuthority(), e);
        throw e;
      }
    }

    /** Why some answers are older than was asked for, if any are. */
    public Optional<RegistryUnavailableException> failure() {
      return Optional.ofNullable(failure);
    }

    /** When the oldest answer was had. */
    public Instant oldest() {
      return answers.values().stream()
          .map(RdapAnswer::at)
          .min(Comparator.naturalOrder())
          .orElseGet(clock::instant);
    }
  }

  /** The narrowest prefix that is more than the range, unless it is wider than IANA hands out. */
  private static @Nullable Prefix wider(IpRange range) {
    Prefix cover = range.cover();
    int length = cover.range().equals(range) ? cover.length() - 1 : cover.length();
    return length < (range.first().v6() ? 12 : 8) ? null : Prefix.containing(range.first(), length);
  }
}
