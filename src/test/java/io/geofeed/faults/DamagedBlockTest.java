package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.Scrape;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class DamagedBlockTest {
  @Test
  void aFeedThatCannotBeLoadedStopsNeitherTheOthersNorTheStart() {
    TestDatabase database = TestDatabase.create();
    String damaged;
    try (TestPublisher publisher = TestPublisher.start();
        TestService service = TestService.start(database)) {
      publisher.serve("/before", "192.0.2.0/24,US,,Before,\n");
      publisher.serve("/damaged", "198.51.100.0/25,US,,Damaged,\n198.51.100.128/25,US,,Damaged,\n");
      publisher.serve("/after", "203.0.113.0/24,US,,After,\n");
      service.api().register(publisher.url("/before"));
      damaged = service.api().register(publisher.url("/damaged"));
      service.api().register(publisher.url("/after"));
    }
    // The block's first entry can still be read, and must not be served alone.
    new JdbcTemplate(database.dataSource())
        .update(
            "UPDATE entry_block SET locations = locations[1:1] WHERE cardinality(prefixes) = 2");

    try (TestService service = TestService.start(database)) {
      Api api = service.api();
      assertThat(Stream.of("192.0.2.1", "198.51.100.1", "203.0.113.1").map(api::city))
          .containsExactly("Before", "no-match", "After");
      await().untilAsserted(() -> assertThat(api.get(damaged).at("/state")).isEqualTo("failing"));
      assertThat(api.get("feeds").each("state")).containsExactly("ok", "failing", "ok");
      assertThat(Scrape.of(api)).containsEntry("index_unloaded_feeds", 1.0);
    }
  }
}
