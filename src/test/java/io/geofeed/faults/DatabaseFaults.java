package io.geofeed.faults;

import io.geofeed.testing.TestDatabase;
import org.springframework.jdbc.core.JdbcTemplate;

/** Makes a real database refuse writes. */
final class DatabaseFaults {
  private final JdbcTemplate jdbc;

  DatabaseFaults(TestDatabase database) {
    jdbc = new JdbcTemplate(database.dataSource());
  }

  void failInserts(String table, String sqlState, String message) {
    failInserts(table, "true", sqlState, message);
  }

  /** Until it is lifted, fails each insert of a row, {@code NEW}, that meets the condition. */
  void failInserts(String table, String condition, String sqlState, String message) {
    jdbc.execute(
        """
        CREATE FUNCTION fault() RETURNS trigger LANGUAGE plpgsql
          AS $$ BEGIN RAISE '%s' USING ERRCODE = '%s'; END $$;
        CREATE TRIGGER fault BEFORE INSERT ON %s FOR EACH ROW WHEN (%s) EXECUTE FUNCTION fault()
        """
            .formatted(message, sqlState, table, condition));
  }

  void lift() {
    jdbc.execute("DROP FUNCTION IF EXISTS fault CASCADE");
  }

  /** As in a failover, every session ends, and the new ones get the setting. */
  void setReadOnly(boolean readOnly) {
    String name = jdbc.queryForObject("SELECT current_database()", String.class);
    jdbc.execute(
        "BEGIN READ WRITE; ALTER DATABASE %s SET default_transaction_read_only = %s; COMMIT"
            .formatted(name, readOnly));
    jdbc.execute(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()");
  }
}
