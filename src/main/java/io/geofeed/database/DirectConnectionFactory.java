package io.geofeed.database;

import java.sql.Connection;
import java.sql.SQLException;

/** Connections outside the pool, with TCP keepalive, for long uses such as LISTEN. */
public interface DirectConnectionFactory {
  /** Opens a connection, which the caller closes. */
  Connection open() throws SQLException;
}
