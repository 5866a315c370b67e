package io.geofeed.faults.injection;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import io.geofeed.index.update.IndexUpdater;
import io.geofeed.testing.Api;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Reads the service's state, as its users do where they can. */
final class Observer {
  /** What the API says of the feeds and of discovery. */
  record Status(List<JsonNode> feeds, JsonNode discovery) {
    boolean isIdle() {
      return feeds.stream().allMatch(feed -> text(feed, "activity").equals("idle"))
          && text(discovery, "state").equals("idle")
          && discovery.at("/hints/listed").equals(discovery.at("/hints/checked"));
    }

    boolean showsFailure() {
      return feeds.stream().anyMatch(feed -> text(feed, "state").equals("failing"))
          || discovery.hasNonNull("problem");
    }
  }

  private final Fixture fixture;
  private final Api api;
  private final JdbcClient jdbc;

  Observer(Fixture fixture) {
    this.fixture = fixture;
    this.api = fixture.api;
    this.jdbc = fixture.service.bean(JdbcClient.class);
  }

  /** What is served once the index has taken in all that is committed. */
  Served served() {
    fixture.service.bean(IndexUpdater.class).caughtUp().block(Duration.ofMinutes(1));
    List<String> entries =
        jdbc.sql("SELECT prefix || ' ' || city FROM live_entry ORDER BY prefix, city")
            .query(String.class)
            .list();
    return new Served(String.join(", ", entries), answers());
  }

  String answers() {
    return api.send("POST", "lookup", String.join("\n", Served.PROBES))
        .expect(200)
        .json()
        .valueStream()
        .map(answer -> answer.has("error") ? "-" : text(answer, "city") + authority(answer))
        .collect(joining(" "));
  }

  private static String authority(JsonNode answer) {
    return text(answer, "authority").equals("unverified") ? "" : "/" + text(answer, "authority");
  }

  Status status() {
    // Discovery first: it ends by leaving work for feeds.
    JsonNode discovery = api.get("discovery").expect(200).json();
    return new Status(items("feeds"), discovery);
  }

  /** In the form of {@link Scenario.Expected#feeds}. */
  List<String> describe(Status status) {
    return status.feeds().stream().map(this::describe).sorted().toList();
  }

  private String describe(JsonNode feed) {
    String route = "feeds/" + text(feed, "id");
    List<String> fetches =
        items(route + "/fetches").stream()
            .filter(fetch -> !fetch.toString().matches(".*(database-error|interrupted).*"))
            .map(fetch -> text(fetch, "outcome"))
            .toList();
    return "%s %s%s, last fetch %s, versions %s"
        .formatted(
            requireNonNullElse(URI.create(text(feed, "url")).getPath(), text(feed, "url")),
            text(feed, "state"),
            feed.hasNonNull("lastError") ? " " + text(feed.get("lastError"), "code") : "",
            fetches.isEmpty() ? "none" : fetches.get(0),
            items(route + "/versions").stream()
                .sorted(comparing(version -> version.get("number").asInt()))
                .map(version -> text(version, "state") + " " + text(version, "entries"))
                .toList());
  }

  /** Oldest first. */
  List<String> audit() {
    return jdbc.sql("SELECT action FROM audit_event ORDER BY id").query(String.class).list();
  }

  double failures(String kind) {
    return fixture
        .service
        .bean(MeterRegistry.class)
        .find("geofeed.job.failures")
        .tag("kind", kind)
        .counters()
        .stream()
        .mapToDouble(Counter::count)
        .sum();
  }

  /** A hash of each table, other than the leases and what any thread may note of the registries. */
  Map<String, String> tables() {
    return jdbc
        .sql(
            """
            SELECT relname, md5(query_to_xml(format('SELECT t::text FROM %I t ORDER BY 1', relname),
                                             false, true, '')::text)
            FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace
              AND relname NOT IN ('job_lease', 'service_rules', 'rdap_answer', 'rdap_server')
            """)
        .query((row, number) -> Map.entry(row.getString(1), row.getString(2)))
        .list()
        .stream()
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private List<JsonNode> items(String route) {
    return api.get(route).expect(200).json().get("items").valueStream().toList();
  }

  private static String text(JsonNode node, String field) {
    return node.get(field).asString();
  }
}
