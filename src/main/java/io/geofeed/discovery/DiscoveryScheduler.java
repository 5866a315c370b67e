package io.geofeed.discovery;

import io.geofeed.database.ReplicaProperties;
import io.geofeed.jobs.JobRunner;
import io.geofeed.jobs.PollingLoop;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Starts discovery and the check of its hints when they are due, on one replica. */
@Component
@Order(3)
class DiscoveryScheduler implements ApplicationRunner, AutoCloseable {
  private final PollingLoop loop;
  private final boolean lookupOnly;

  DiscoveryScheduler(
      DiscoveryJob discovery,
      HintCheckJob hintCheck,
      DiscoveryRunRepository runs,
      JobRunner runner,
      ReplicaProperties replica) {
    this.loop =
        new PollingLoop(
            "discovery scheduler",
            Duration.ofSeconds(2),
            () ->
                runner.startDue(
                    List.of(discovery, hintCheck),
                    () ->
                        Stream.concat(runs.due().stream(), hintCheck.due().stream())
                            .limit(1)
                            .toList()));
    runner.addEndListener(
        lease -> {
          if (lease.id().feedId() == null) {
            loop.wake();
          }
        });
    this.lookupOnly = replica.lookupOnly();
  }

  @Override
  public void run(ApplicationArguments arguments) {
    if (!lookupOnly) {
      loop.start();
    }
  }

  void wake() {
    loop.wake();
  }

  @Override
  public void close() {
    loop.close();
  }
}
