package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.TestPublisher;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A job that has lost its lease changes nothing, and the next holder does the work. */
class LostLeaseTest extends FaultTestBase {
  @Test
  void aFetchStoresNoRegistryObjects() {
    registry.put("192.0.2.0/24", publisher.url("/a"));
    PausedResponse download = new PausedResponse(publisher, "/a", 200, "192.0.2.0/24,US,,Here,\n");
    String feed =
        "feeds/"
            + api.json(
                    "POST",
                    "feeds",
                    "{'url':'" + publisher.url("/a") + "','verifyWithRegistry':true}")
                .at("/id");
    download.awaitRequest();

    leases.takeOver(feed);
    download.resume();
    assertStays(() -> assertThat(objects()).isEmpty());

    handOver();
    await().untilAsserted(() -> assertThat(api.city("192.0.2.1")).isEqualTo("Here"));
  }

  @Test
  void aRegistryCheckReplacesNoRegistryObjects() {
    // No other test asks about this range, whose answer is replaced for good.
    registry.put("2001:db8:1ea5::/48", publisher.url("/a"));
    String feed = feed("/a", "2001:db8:1ea5::/48,US,,Here,\n", "'verifyWithRegistry':true");
    List<TestPublisher.Request> queries = registry.server.requests();
    String query = queries.get(queries.size() - 1).uri().getPath();
    PausedResponse noSuchObject = new PausedResponse(registry.server, query, 404, "{}");
    service.clock().advance(Duration.ofSeconds(1));
    api.post(feed + "/verify").expect(202);
    noSuchObject.awaitRequest();

    leases.takeOver(feed);
    noSuchObject.resume();
    assertStays(() -> assertThat(objects()).containsExactly("2001:db8:1ea5::"));

    handOver();
    await().untilAsserted(() -> assertThat(objects()).isEmpty());
  }

  @Test
  void discoveryDeletesAndRegistersNoFeeds() {
    discover(object("192.0.2.0/24", "/gone"));
    registry.server.serve(DUMP, object("198.51.100.0/24", "/new") + PLAIN_OBJECT);
    PausedResponse lastDump = new PausedResponse(registry.server, SECOND_DUMP, 503, "");
    api.post("discovery/run").expect(202);
    lastDump.awaitRequest();

    leases.takeOverDiscovery();
    List<String> feeds = api.get("feeds").each("url");
    List<String> objects = objects();
    lastDump.resume();
    assertStays(
        () -> {
          assertThat(api.get("feeds").each("url")).isEqualTo(feeds);
          assertThat(objects()).isEqualTo(objects);
        });

    handOver();
    await()
        .untilAsserted(
            () -> assertThat(api.get("feeds").each("url")).containsExactly(publisher.url("/new")));
  }

  private void handOver() {
    leases.expireAll();
    service.clock().advance(PAST_FIRST_BACK_OFF);
  }

  private List<String> objects() {
    return jdbc.queryForList(
        "SELECT host(first) FROM registry_object ORDER BY first", String.class);
  }
}
