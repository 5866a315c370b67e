package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A database error that lasts is shown with its cause, backs off, and ends with the fault. */
@ExtendWith(OutputCaptureExtension.class)
class DatabaseErrorTest extends FaultTestBase {
  private static final String OLD = "192.0.2.0/24,US,,Old,\n";
  private static final String NEW = "192.0.2.0/24,US,,New,\n";
  private static final String DISK_FULL = "No space left on device";

  @ParameterizedTest
  @CsvSource({
    "entry_block, 53100, No space left on device",
    "file_chunk, 57014, canceling statement due to statement timeout",
    "feed_version, 25006, cannot execute INSERT in a read-only transaction"
  })
  void aFetchShowsTheCauseAndRecovers(
      String table, String sqlState, String message, CapturedOutput log) {
    String feed = feed("/a", OLD);
    double before = failures("fetch");
    faults.failInserts(table, sqlState, message);

    assertFailing(offer(feed, "/a", NEW), message);
    Api.Reply fetches = api.get(feed + "/fetches");
    assertThat(fetches.each("outcome")).containsExactly("failed", "published");
    assertThat(fetches.at("/items/0")).contains("database-error", message);
    await().untilAsserted(() -> assertThat(log).contains(message));
    await().untilAsserted(() -> assertThat(failures("fetch")).isEqualTo(before + 1));
    assertThat(api.city("192.0.2.1")).isEqualTo("Old");

    faults.lift();
    service.clock().advance(PAST_FIRST_BACK_OFF);
    await().untilAsserted(() -> assertThat(api.city("192.0.2.1")).isEqualTo("New"));
    assertThat(api.get(feed).at("/state")).isEqualTo("ok");
  }

  @Test
  void aFetchBacksOffFourTimesLongerEachTimeUpToAnHour() {
    String feed = feed("/a", OLD);
    faults.failInserts("entry_block", "53100", DISK_FULL);
    offer(feed, "/a", NEW);

    for (int seconds : List.of(5, 20, 80, 320, 1280, 3600, 3600)) {
      int downloads = publisher.requests("/a").size();
      Duration fifth = Duration.ofSeconds(seconds / 5);
      service.clock().advance(fifth.multipliedBy(4));
      runDueJobs();
      assertThat(publisher.requests("/a")).as("within %d s", seconds).hasSize(downloads);
      service.clock().advance(fifth.multipliedBy(2));
      runDueJobs();
      assertThat(publisher.requests("/a")).as("after %d s", seconds).hasSize(downloads + 1);
    }
  }

  @Test
  void aRegistryCheckShowsTheCauseAndRecovers() {
    registry.put("192.0.2.0/25", publisher.url("/a"));
    String feed =
        feed("/a", "192.0.2.0/25,US,,Old,\n192.0.2.128/25,US,,New,\n", "'verifyWithRegistry':true");
    double before = failures("registry-check");
    registry.put("192.0.2.128/25", publisher.url("/a"));
    faults.failInserts("registry_object", "53100", DISK_FULL);
    service.clock().advance(Duration.ofSeconds(1));

    assertFailing(api.post(feed + "/verify?wait=true").expect(200), DISK_FULL);
    await().untilAsserted(() -> assertThat(failures("registry-check")).isEqualTo(before + 1));

    faults.lift();
    service.clock().advance(PAST_FIRST_BACK_OFF);
    await().untilAsserted(() -> assertThat(api.city("192.0.2.129")).isEqualTo("New"));
    await().untilAsserted(() -> assertThat(api.get(feed).at("/state")).isEqualTo("ok"));
  }

  @Test
  void discoveryShowsTheCauseBacksOffAndRecovers(CapturedOutput log) {
    publisher.serve("/a", NEW);
    double before = failures("discovery");
    int downloads = registry.server.requests(DUMP).size();
    faults.failInserts("registry_object", "53100", DISK_FULL);

    assertThat(discover(object("192.0.2.0/24", "/a")).at("/problem")).contains(DISK_FULL);
    await().untilAsserted(() -> assertThat(log).contains(DISK_FULL));
    await().untilAsserted(() -> assertThat(failures("discovery")).isEqualTo(before + 1));
    service.clock().advance(Duration.ofSeconds(4));
    assertStays(() -> assertThat(registry.server.requests(DUMP)).hasSize(downloads + 1));

    faults.lift();
    service.clock().advance(Duration.ofSeconds(2));
    await().untilAsserted(() -> assertThat(api.city("192.0.2.1")).isEqualTo("New"));
    await().untilAsserted(() -> assertThat(api.get("discovery").at("/problem")).isEqualTo("null"));
  }

  /** With a service of its own, since this ends its connections, and a lease that soon runs out. */
  @Test
  @Timeout(90)
  void aReadOnlyDatabaseIsLoggedAndCausesNoDownloads(CapturedOutput log) {
    TestDatabase ownDatabase = TestDatabase.create();
    DatabaseFaults ownFaults = new DatabaseFaults(ownDatabase);
    try (TestService own = TestService.start(ownDatabase, "--geofeed.worker.lease=2s")) {
      publisher.serve("/a", OLD);
      String feed = own.api().register(publisher.url("/a"));
      PausedResponse download = new PausedResponse(publisher, "/a", 200, NEW);
      own.api().post(feed + "/refresh").expect(202);
      download.awaitRequest();

      ownFaults.setReadOnly(true);
      download.resume();
      await().until(() -> log.getAll().contains("read-only transaction"));
      assertStays(() -> assertThat(publisher.requests("/a")).hasSize(2));
      assertThat(own.api().city("192.0.2.1")).isEqualTo("Old");

      ownFaults.setReadOnly(false);
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(
              () -> {
                own.clock().advance(PAST_FIRST_BACK_OFF);
                assertThat(own.api().city("192.0.2.1")).isEqualTo("New");
              });
    }
  }

  private static void assertFailing(Api.Reply feed, String message) {
    assertThat(feed.at("/state")).isEqualTo("failing");
    assertThat(feed.at("/lastError/code")).isEqualTo("database-error");
    assertThat(feed.at("/lastError/message")).contains(message);
  }
}
