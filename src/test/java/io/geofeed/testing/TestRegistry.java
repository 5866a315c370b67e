package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/**
 * An RDAP server with its bootstrap file, on loopback, whose objects a test sets. It shapes its
 * replies and limits its queries as one of the real registries does.
 */
public final class TestRegistry implements AutoCloseable {
  /** Whose behaviour it has. */
  public enum Style {
    /** Only a geofeed link, as RFC 9877 has it. */
    STANDARD,
    /** A remark, a link made from it, and an {@code rdap-up} search. */
    RIPE,
    /** A registration comment, and an {@code up} link that is a query for the parent's prefix. */
    ARIN,
    APNIC,
    AFRINIC,
    /** Answers 429 past 10 queries a minute. */
    LACNIC,
    /** Answers 200 with a truncated object past 8 queries a minute. */
    REGISTRO_BR
  }

  private record Network(IpRange range, String url) {}

  public final TestPublisher server = TestPublisher.start();
  private final Style style;
  private final Clock clock;
  private final List<Network> networks = new CopyOnWriteArrayList<>();
  private final Map<IpRange, TestRegistry> transfers = new ConcurrentHashMap<>();
  private final Deque<Instant> answeredAt = new ArrayDeque<>();
  private final AtomicInteger refusals = new AtomicInteger();
  private volatile int status = 200;
  private volatile String[] headers = {};

  public TestRegistry() {
    this(Style.STANDARD, Clock.systemUTC());
  }

  /** Limits are counted by the clock. */
  public TestRegistry(Style style, Clock clock) {
    this.style = style;
    this.clock = clock;
    server.serve(
        "/bootstrap.json",
        """
        {"services": [[["192.0.0.0/8", "198.0.0.0/8", "2001:c00::/23"], ["http://127.0.0.1:1/", "%s"]]]}
        """
            .formatted(baseUrl()));
    server.fallback(this::answer);
  }

  public String setting() {
    return "--geofeed.rdap.bootstrap-urls=" + server.url("/bootstrap.json");
  }

  /** As the real ones do, it has the registry's name in it. */
  public String baseUrl() {
    return server.url(
        style == Style.STANDARD ? "/rdap" : "/rdap/" + style.name().toLowerCase(Locale.ROOT));
  }

  public String host() {
    return "127.0.0.1:" + server.port();
  }

  /** Sets an object; an empty URL means no reference. */
  public void put(String prefix, String feedUrl) {
    remove(prefix);
    putParent(prefix, feedUrl);
  }

  /** Adds an object above the one that has the same range. */
  public void putParent(String prefix, String feedUrl) {
    networks.add(new Network(Prefix.parse(prefix).range(), feedUrl));
  }

  public void remove(String prefix) {
    networks.removeIf(network -> network.range().equals(Prefix.parse(prefix).range()));
  }

  /** Redirects the queries for this space to another registry. */
  public void transfer(String prefix, TestRegistry to) {
    transfers.put(Prefix.parse(prefix).range(), to);
  }

  /** Makes every query give this status; 200 is normal service. */
  public void answerWith(int newStatus, String... newHeaders) {
    status = newStatus;
    headers = newHeaders;
  }

  public void clear() {
    networks.clear();
    transfers.clear();
    answerWith(200);
  }

  public long queries() {
    return queried().size();
  }

  /** The address or prefix of each query so far. */
  public List<String> queried() {
    return server.requests().stream()
        .map(request -> request.uri().getPath())
        .filter(path -> path.startsWith("/rdap/"))
        .map(path -> path.replaceFirst(".*/(ip|up)/", ""))
        .toList();
  }

  /** How many queries came past its limit. */
  public int refusals() {
    return refusals.get();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    String query = path.replaceFirst(".*/(ip|up)/", "");
    IpRange asked = Prefix.parse(query).range();
    boolean overLimit = isOverLimit();
    if (status != 200 || (overLimit && style == Style.LACNIC)) {
      TestPublisher.respond(exchange, status == 200 ? 429 : status, "{}".getBytes(UTF_8), headers);
      return;
    }
    for (Map.Entry<IpRange, TestRegistry> transfer : transfers.entrySet()) {
      if (transfer.getKey().contains(asked)) {
        TestPublisher.respond(
            exchange, 307, new byte[0], "Location", transfer.getValue().baseUrl() + "/ip/" + query);
        return;
      }
    }
    Optional<Network> match =
        containing(asked)
            .filter(network -> !path.contains("/up/") || !network.range().equals(asked))
            .findFirst();
    TestPublisher.respond(
        exchange,
        match.isEmpty() ? 404 : 200,
        JsonMapper.shared()
            .writeValueAsBytes(match.map(network -> reply(network, overLimit)).orElse(Map.of())),
        "Content-Type",
        "application/rdap+json");
  }

  /** The most specific first; of equal ranges, the child. */
  private Stream<Network> containing(IpRange range) {
    return networks.stream()
        .filter(network -> network.range().contains(range))
        .sorted(Comparator.comparing(Network::range, IpRange::compareSize));
  }

  private synchronized boolean isOverLimit() {
    answeredAt.removeIf(at -> !at.isAfter(clock.instant().minusSeconds(60)));
    if (answeredAt.size()
        >= (style == Style.LACNIC ? 10 : style == Style.REGISTRO_BR ? 8 : Integer.MAX_VALUE)) {
      refusals.incrementAndGet();
      return true;
    }
    if (style == Style.LACNIC || style == Style.REGISTRO_BR) {
      answeredAt.add(clock.instant());
    }
    return false;
  }

  private Map<String, Object> reply(Network network, boolean truncated) {
    List<Object> links = new ArrayList<>();
    List<Object> remarks = new ArrayList<>();
    if (truncated) {
      remarks.add(
          Map.of(
              "type",
              "object truncated due to server policy",
              "description",
              List.of("Query rate exceeded")));
    } else if (!network.url().isEmpty()) {
      if (style == Style.STANDARD || style == Style.RIPE) {
        links.add(
            Map.of("rel", "geofeed", "type", "application/geofeed+csv", "href", network.url()));
      }
      if (style != Style.STANDARD) {
        remarks.add(
            Map.of(
                "title",
                style == Style.ARIN ? "Registration Comments" : "remarks",
                "description",
                List.of("Geofeed " + network.url())));
      }
    }
    if (style == Style.RIPE) {
      links.add(Map.of("rel", "rdap-up", "href", baseUrl() + "/up/" + network.range()));
    } else if (style == Style.ARIN) {
      containing(network.range())
          .dropWhile(other -> !other.equals(network))
          .skip(1)
          .findFirst()
          .ifPresent(
              parent ->
                  links.add(Map.of("rel", "up", "href", baseUrl() + "/ip/" + parent.range())));
    }
    return Map.of(
        "objectClassName",
        "ip network",
        "name",
        "TEST-NET",
        "startAddress",
        network.range().first().toString(),
        "endAddress",
        network.range().last().toString(),
        "links",
        links,
        "remarks",
        remarks);
  }

  @Override
  public void close() {
    server.close();
  }
}
