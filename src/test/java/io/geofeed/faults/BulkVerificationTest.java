package io.geofeed.faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.FeedText;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The cost of verifying a feed does not grow with the registry objects of other feeds. */
class BulkVerificationTest extends FaultTestBase {
  private static final int OBJECTS = 2000;
  private static final int FEEDS = 30;

  @Test
  @Timeout(90)
  void doesNotReadAllObjectsForEachFeed() throws SQLException {
    discover(
        IntStream.range(0, OBJECTS)
            .mapToObj(n -> object(FeedText.address(n) + "/64", "/other"))
            .collect(joining()));
    jdbc.execute("ANALYZE registry_object");
    List<String> urls = new ArrayList<>();
    for (int n = 0; n < FEEDS; n++) {
      String prefix = "192.0.2." + 8 * n + "/29";
      publisher.serve("/" + n, prefix + ",US,,Here,\n");
      registry.put(prefix, publisher.url("/" + n));
      urls.add("'" + publisher.url("/" + n) + "'");
    }
    long before = objectsRead();

    api.json("POST", "feeds/bulk", "{'urls':" + urls + ",'settings':{'verifyWithRegistry':true}}");
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () ->
                assertThat(api.get("feeds?state=ok").each("activity"))
                    .hasSize(FEEDS)
                    .containsOnly("idle"));

    assertThat(objectsRead() - before).as("rows read").isLessThan(5L * OBJECTS);
  }

  private long objectsRead() throws SQLException {
    // Each session reports its counts late, unless it is told to.
    try (BorrowedPool pool = new BorrowedPool(service)) {
      pool.executeOnEach("SELECT pg_stat_force_next_flush()");
    }
    return jdbc.queryForObject(
        """
        SELECT seq_tup_read + (SELECT sum(idx_tup_read) FROM pg_stat_user_indexes i WHERE i.relid = t.relid)
        FROM pg_stat_user_tables t WHERE relname = 'registry_object'
        """,
        Long.class);
  }
}
