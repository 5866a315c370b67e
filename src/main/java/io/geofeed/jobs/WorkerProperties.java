package io.geofeed.jobs;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** How replicas share the work. A dead replica's feeds are taken over when its leases run out. */
@ConfigurationProperties("geofeed.worker")
public record WorkerProperties(@DefaultValue("30s") Duration lease) {
  public WorkerProperties {
    if (lease.compareTo(Duration.ofSeconds(1)) < 0) {
      throw new IllegalArgumentException("geofeed.worker.lease must be at least 1s");
    }
  }
}
