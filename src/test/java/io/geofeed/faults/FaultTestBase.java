package io.geofeed.faults;

import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.Scrape;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestRegistry;
import io.geofeed.testing.TestService;
import java.time.Duration;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.springframework.jdbc.core.JdbcTemplate;

/** For tests that break one shared service, with a registry and two dumps. Each starts empty. */
@Timeout(30)
abstract class FaultTestBase {
  static final String DUMP = "/dump";
  static final String SECOND_DUMP = "/second-dump";

  /** A dump must have an object. This one points to no feed. */
  static final String PLAIN_OBJECT = "inetnum: 203.0.113.0/24\n\n";

  /** The first back-off is 5 s. */
  static final Duration PAST_FIRST_BACK_OFF = Duration.ofSeconds(6);

  static final TestDatabase database = TestDatabase.create();
  static final TestRegistry registry = new TestRegistry();
  static final TestService service =
      TestService.start(
          database,
          registry.setting(),
          "--geofeed.rdap.gap=0s",
          "--geofeed.discovery.dumps="
              + registry.server.url(DUMP)
              + ","
              + registry.server.url(SECOND_DUMP));

  final Api api = service.api();
  final TestPublisher publisher = TestPublisher.start();
  final JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
  final DatabaseFaults faults = new DatabaseFaults(database);
  final LeaseTable leases = new LeaseTable(database);

  @AfterEach
  void reset() {
    publisher.close();
    faults.lift();
    leases.expireAll();
    api.get("feeds?limit=1000").each("id").forEach(id -> api.send("DELETE", "feeds/" + id, ""));
    registry.clear();
    // Past every back-off, and the life of cached RDAP answers.
    service.clock().advance(Duration.ofDays(7));
    discover("");
  }

  String feed(String path, String text, String... fields) {
    publisher.serve(path, text);
    return api.register(publisher.url(path), fields);
  }

  Api.Reply offer(String feed, String path, String text) {
    publisher.serve(path, text);
    return api.refresh(feed);
  }

  /** A dump's object that points to one of the publisher's paths. */
  String object(String prefix, String path) {
    return (prefix.contains(":") ? "inet6num: " : "inetnum: ")
        + prefix
        + "\ngeofeed: "
        + publisher.url(path)
        + "\n\n";
  }

  /** Runs discovery to its end, with these objects in the first dump. */
  Api.Reply discover(String objects) {
    registry.server.serve(DUMP, objects + PLAIN_OBJECT);
    registry.server.serve(SECOND_DUMP, PLAIN_OBJECT);
    return api.post("discovery/run?wait=true&acceptShrink=true").expect(200);
  }

  double failures(String kind) {
    return Scrape.of(api).getOrDefault("job_failures_total{kind=" + kind + "}", 0.0);
  }

  /** Returns once the service has looked for due feeds, and has ended the work that it found. */
  void runDueJobs() {
    api.send("DELETE", feed("/bystander", "2001:db8:ffff::/48,US,,,\n"), "").expect(204);
    await().until(leases::noFeedIsLeased);
  }

  /** For what must not happen, where no event marks the moment at which it would have. */
  static void assertStays(ThrowingRunnable assertion) {
    await().during(Duration.ofMillis(2500)).untilAsserted(assertion);
  }
}
