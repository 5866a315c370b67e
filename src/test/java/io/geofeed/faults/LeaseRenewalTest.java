package io.geofeed.faults;

import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class LeaseRenewalTest {
  private static final Duration LEASE = Duration.ofSeconds(3);

  @Test
  void aLockedLeaseDoesNotKeepOthersFromBeingRenewed() throws SQLException {
    TestDatabase database = TestDatabase.create();
    try (TestPublisher publisher = TestPublisher.start();
        TestService service = TestService.start(database, "--geofeed.worker.lease=" + LEASE);
        Connection transaction = database.dataSource().getConnection()) {
      LeaseTable leases = new LeaseTable(database);
      String locked = stalledFeed(service.api(), publisher, "/locked");
      UUID other = leases.token(stalledFeed(service.api(), publisher, "/other"));

      transaction.setAutoCommit(false);
      leases.lock(locked, transaction);
      // Later than a renewal that was already under way can reach.
      Instant later =
          new JdbcTemplate(database.dataSource())
              .queryForObject("SELECT now()", OffsetDateTime.class)
              .toInstant()
              .plus(LEASE)
              .plusSeconds(1);
      await("the other lease is renewed").until(() -> leases.lastsBeyond(other, later));
    }
  }

  private static String stalledFeed(Api api, TestPublisher publisher, String path) {
    publisher.stall(path);
    String id = api.json("POST", "feeds", "{'url':'" + publisher.url(path) + "'}").at("/id");
    await().until(() -> !publisher.requests(path).isEmpty());
    return "feeds/" + id;
  }
}
