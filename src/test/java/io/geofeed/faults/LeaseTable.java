package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.TestDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.UUID;
import org.springframework.jdbc.core.JdbcTemplate;

/** All that the fault tests know of how leases are stored. */
final class LeaseTable {
  private final JdbcTemplate jdbc;

  LeaseTable(TestDatabase database) {
    jdbc = new JdbcTemplate(database.dataSource());
  }

  boolean noFeedIsLeased() {
    return jdbc.queryForList(
            "SELECT 1 FROM job_lease WHERE feed_id IS NOT NULL AND expires_at > now()")
        .isEmpty();
  }

  UUID token(String feed) {
    return jdbc.queryForObject("SELECT token FROM job_lease WHERE " + row(feed), UUID.class);
  }

  /** Whether the lease still has this token, and ends after the given time. */
  boolean lastsBeyond(UUID token, Instant time) {
    return !jdbc.queryForList(
            "SELECT 1 FROM job_lease WHERE token = ? AND expires_at > ?::timestamptz",
            token,
            time.toString())
        .isEmpty();
  }

  /** Locks the lease's row until the connection's transaction ends. */
  void lock(String feed, Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute("SELECT 1 FROM job_lease WHERE " + row(feed) + " FOR UPDATE");
    }
  }

  /** Gives the feed's lease to a replica that does nothing with it. */
  void takeOver(String feed) {
    takeOverRow(row(feed));
  }

  void takeOverDiscovery() {
    takeOverRow("subject = 'discovery'");
  }

  void expireAll() {
    jdbc.update("UPDATE job_lease SET expires_at = now()");
  }

  private void takeOverRow(String row) {
    assertThat(
            jdbc.update(
                "UPDATE job_lease SET token = gen_random_uuid(), expires_at = now() + '1 hour' WHERE "
                    + row))
        .as("leases taken over")
        .isOne();
  }

  private static String row(String feed) {
    return "feed_id = " + feed.substring("feeds/".length());
  }
}
