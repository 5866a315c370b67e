package io.geofeed.database;

import io.geofeed.common.StartupException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.boot.flyway.autoconfigure.FlywayMigrationStrategy;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.stereotype.Component;

/** Brings the schema up to date. Flyway's lock makes replicas that start together take turns. */
@Component
class MigrationStrategy implements FlywayMigrationStrategy {
  private final ReplicaProperties replica;

  MigrationStrategy(ReplicaProperties replica) {
    this.replica = replica;
  }

  @Override
  public void migrate(Flyway flyway) {
    if (!replica.lookupOnly()) {
      DataSource patient = withoutTimeout(flyway.getConfiguration().getDataSource());
      Flyway.configure()
          .configuration(flyway.getConfiguration())
          .dataSource(patient)
          .lockRetryCount(-1)
          .load()
          .migrate();
    } else if (flyway.info().pending().length > 0) {
      throw new StartupException(
          "The database's schema is missing or older than this release, and geofeed.lookup-only is set.",
          "Start a full replica of this release on the same external database first.");
    }
  }

  private static DataSource withoutTimeout(DataSource pool) {
    return new DelegatingDataSource(pool) {
      @Override
      public Connection getConnection() throws SQLException {
        Connection connection = super.getConnection();
        connection.setNetworkTimeout(Runnable::run, 0);
        return connection;
      }
    };
  }
}
