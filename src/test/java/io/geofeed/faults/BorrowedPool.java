package io.geofeed.faults;

import com.zaxxer.hikari.HikariDataSource;
import io.geofeed.testing.TestService;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Holds all of a service's connections, so that it can do no work until they are given back. */
final class BorrowedPool implements AutoCloseable {
  private final List<Connection> connections = new ArrayList<>();

  BorrowedPool(TestService service) throws SQLException {
    HikariDataSource pool = service.bean(HikariDataSource.class);
    while (connections.size() < pool.getMaximumPoolSize()) {
      connections.add(pool.getConnection());
    }
  }

  void executeOnEach(String sql) throws SQLException {
    for (Connection connection : connections) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  @Override
  public void close() throws SQLException {
    for (Connection connection : connections) {
      connection.close();
    }
  }
}
