package io.geofeed.database;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells the replicas that what they serve has changed. */
@Component
public class ChangeNotifier {
  public static final String CHANNEL = "geofeed_changes";

  private final JdbcClient jdbc;

  ChangeNotifier(JdbcClient jdbc) {
    this.jdbc = jdbc;
  }

  /** The notice is sent when the transaction commits. */
  public void notifyReplicas() {
    jdbc.sql("SELECT pg_notify(?, '')").param(CHANNEL).query().listOfRows();
  }
}
