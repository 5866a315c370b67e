package io.geofeed.faults.injection;

import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Does to the leases what time and other replicas would, since the database's clock is real. */
record TrialLeases(JdbcClient jdbc) {
  private static final String EXPIRE =
      "UPDATE job_lease SET token = gen_random_uuid(), expires_at = now()";

  /** The job of a lease, and its feed unless it is discovery. */
  record Held(String job, Long feedId) {}

  Optional<Held> held() {
    return jdbc.sql("SELECT job, feed_id FROM job_lease").query(Held.class).optional();
  }

  int count() {
    return jdbc.sql("SELECT count(*) FROM job_lease").query(Integer.class).single();
  }

  /** The token changes too, so that no heartbeat renews the lease. */
  void expire() {
    jdbc.sql(EXPIRE).update();
  }

  /** False if the job has deleted its lease, which nobody can then take before it commits. */
  boolean expireUnlessLocked() {
    return jdbc.sql(EXPIRE + " WHERE token IN (SELECT token FROM job_lease FOR UPDATE SKIP LOCKED)")
            .update()
        > 0;
  }
}
