package io.geofeed.jobs;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Counts the failures that are the service's own, and not a publisher's or a registry's. */
@Component
class JobMetrics {
  private final Map<JobKind, Counter> failures = new EnumMap<>(JobKind.class);
  private final Counter claimFailures;

  JobMetrics(MeterRegistry registry) {
    for (JobKind kind : JobKind.values()) {
      failures.put(kind, counter(registry, kind.label()));
    }
    claimFailures = counter(registry, "claim");
  }

  private static Counter counter(MeterRegistry registry, String kind) {
    return Counter.builder("geofeed.job.failures")
        .description("Background work that failed for a fault of the service or its database")
        .tag("kind", kind)
        .register(registry);
  }

  void failed(JobKind kind) {
    requireNonNull(failures.get(kind)).increment();
  }

  void claimFailed() {
    claimFailures.increment();
  }
}
