package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestClock;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Two replicas with different parsing rules stand for an old release and a new one. */
class RollingUpgradeTest {
  private static final String SAME = "192.0.2.0/24,US,US-ZZ,,\n";
  private static final String CHANGING = "198.51.100.0/24,US,US-ZZ,,\n";

  private final TestDatabase database = TestDatabase.create();
  private final JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
  private final TestClock clock = new TestClock();

  @Test
  void filesEndUpUnderTheRulesOfTheReplicaThatStartedLast() throws SQLException {
    try (TestPublisher publisher = TestPublisher.start();
        TestService older =
            TestService.start(database, clock, "--geofeed.fetch.idle-timeout=100s")) {
      LeaseTable leases = new LeaseTable(database);
      // The older replica holds both leases while the newer one starts.
      List<PausedResponse> downloads =
          List.of(
              beginRefresh(older.api(), publisher, "/same", SAME, SAME),
              beginRefresh(
                  older.api(), publisher, "/changing", CHANGING, "# Changed\n" + CHANGING));
      assertThat(regions(older)).containsOnly("null");

      try (TestService newer =
          TestService.start(database, clock, "--geofeed.reading.extra-regions=US-ZZ")) {
        // The older replica gets the first chance at all work.
        try (BorrowedPool unused = new BorrowedPool(newer)) {
          downloads.forEach(PausedResponse::resume);
          await().during(Duration.ofMillis(1500)).until(leases::noFeedIsLeased);
        }
        await()
            .untilAsserted(
                () -> {
                  assertThat(regions(newer)).containsOnly("US-ZZ");
                  assertThat(regions(older)).containsOnly("US-ZZ");
                });

        await().until(leases::noFeedIsLeased);
        List<String> settled = fileRowVersions();
        clock.advance(Duration.ofMinutes(5));
        await()
            .during(Duration.ofMillis(2500))
            .untilAsserted(() -> assertThat(fileRowVersions()).isEqualTo(settled));
      }
    }
  }

  private static PausedResponse beginRefresh(
      Api api, TestPublisher publisher, String path, String first, String second) {
    publisher.serve(path, first);
    String feed = api.register(publisher.url(path));
    PausedResponse download = new PausedResponse(publisher, path, 200, second);
    api.post(feed + "/refresh").expect(202);
    download.awaitRequest();
    return download;
  }

  private static List<String> regions(TestService replica) {
    return Stream.of("192.0.2.1", "198.51.100.1")
        .map(ip -> replica.api().get("lookup/" + ip).at("/region"))
        .toList();
  }

  /** These change with every write to a file's row, so with every reparse. */
  private List<String> fileRowVersions() {
    return jdbc.queryForList("SELECT xmin::text FROM feed_file ORDER BY id", String.class);
  }
}
