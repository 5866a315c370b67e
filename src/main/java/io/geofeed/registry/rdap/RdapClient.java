package io.geofeed.registry.rdap;

import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryUnavailableException;
import java.net.URI;
import java.time.Clock;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Asks the registries about addresses, through the guarded fetcher and a shared cache. */
@Component
public class RdapClient {
  private final RdapBootstrap bootstrap;
  private final RdapTransport transport;
  private final RdapCache cache;
  private final Clock clock;

  RdapClient(RdapBootstrap bootstrap, RdapTransport transport, RdapCache cache, Clock clock) {
    this.bootstrap = bootstrap;
    this.transport = transport;
    this.cache = cache;
    this.clock = clock;
  }

  /** Begins a series of queries that takes the cached answers which are this fresh. */
  public RdapInquiry inquire(AnswerFreshness freshness) {
    return new RdapInquiry(this, freshness);
  }

  /**
   * The addresses that IANA's bootstrap files leave to the servers whose URL has this word in it.
   */
  public RangeSet spaceOf(String registry) throws RegistryUnavailableException {
    return bootstrap.spaceOf(registry);
  }

  Optional<RdapCache.Entry> cached(String query) {
    return cache.find(query);
  }

  /** Where a query such as {@code ip/192.0.2.1}, or a link, goes; nothing if no registry has it. */
  Optional<URI> urlOf(String query, Prefix about) throws RegistryUnavailableException {
    return query.startsWith("ip/")
        ? bootstrap.baseUrl(about).map(base -> URI.create(base + query))
        : Optional.of(URI.create(query));
  }

  RdapAnswer ask(String query, URI url, Set<Integer> meaningNone)
      throws RegistryUnavailableException {
    RdapTransport.Reply reply = transport.get(url, meaningNone).orElse(null);
    RdapAnswer answer = reply == null ? none() : read(reply);
    cache.save(query, answer);
    return answer;
  }

  RdapAnswer none() {
    return new RdapAnswer(null, null, clock.instant());
  }

  /**
   * A truncated reply may lack the very remark that is wanted, so only a reference in it counts.
   */
  private RdapAnswer read(RdapTransport.Reply reply) throws RegistryUnavailableException {
    boolean truncated = isTruncated(reply.body());
    RdapAnswer answer =
        truncated && !reply.body().has("startAddress")
            ? none()
            : RdapAnswer.parse(reply.body(), reply.from(), clock.instant());
    if (truncated && (answer.object() == null || answer.object().url() == null)) {
      String why =
          reply.from().getAuthority()
              + " truncated its reply, as it does past its limit on queries";
      transport.refused(reply.from(), why);
      throw RegistryUnavailableException.truncated(why);
    }
    transport.accepted(reply.from());
    return answer;
  }

  /** RFC 9083 section 10.2.1. */
  private static boolean isTruncated(JsonNode network) {
    return Stream.of("remarks", "notices")
        .flatMap(field -> network.path(field).valueStream())
        .anyMatch(
            remark ->
                remark.path("type").asString("").toLowerCase(Locale.ROOT).contains("truncated"));
  }
}
