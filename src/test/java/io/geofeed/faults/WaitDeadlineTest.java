package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No call waits for longer than {@code geofeed.worker.max-wait}. */
@Timeout(20)
class WaitDeadlineTest {
  private static final TestPublisher publisher = TestPublisher.start();
  private static final TestService service =
      TestService.start(
          TestDatabase.create(),
          "--geofeed.worker.max-wait=300ms",
          "--geofeed.discovery.dumps=" + publisher.url("/dump"));
  private final Api api = service.api();

  @AfterAll
  static void stop() {
    publisher.close();
    service.close();
  }

  @Test
  void aCallThatWaitsForAFeedEndsWhileTheWorkGoesOn() {
    PausedResponse download = new PausedResponse(publisher, "/a", 200, "192.0.2.0/24,US,,Late,\n");
    api.json("POST", "feeds?wait=true", "{'url':'" + publisher.url("/a") + "'}")
        .expect(504, "still-running");
    String feed = "feeds/" + api.get("feeds").at("/items/0/id");
    api.post(feed + "/refresh?wait=true").expect(504, "still-running");

    download.resume();
    await().untilAsserted(() -> assertThat(api.city("192.0.2.1")).isEqualTo("Late"));
  }

  @Test
  void aCallThatWaitsForDiscoveryEndsWhileTheRunGoesOn() {
    PausedResponse dump = new PausedResponse(publisher, "/dump", 200, "inetnum: 203.0.113.0/24\n");
    api.post("discovery/run?wait=true").expect(504, "still-running");

    dump.resume();
    await()
        .untilAsserted(
            () -> assertThat(api.get("discovery").at("/dumps/0/objects")).isEqualTo("1"));
  }
}
