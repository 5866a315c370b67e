package io.geofeed.faults.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.FeedText;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/**
 * Asks every replica without pause. Each answer must come whole from one version, no older than the
 * last that settled or that this process gave, and no newer than the last offered.
 */
final class LookupLoad implements AutoCloseable {
  final LongAdder checked = new LongAdder();
  final List<Throwable> failures = new CopyOnWriteArrayList<>();

  private final Deployment deployment;

  private volatile boolean closed;

  LookupLoad(Deployment deployment) {
    this.deployment = deployment;
    deployment.replicas.forEach(replica -> new Thread(() -> ask(replica)).start());
  }

  private void ask(Replica replica) {
    int newest = 0;
    while (!closed && failures.isEmpty()) {
      int oldest = Math.max(newest, deployment.settled);
      Replica.Life life = replica.life;
      try {
        if (!life.disturbed) {
          int single = Deployment.version(life.api.city(FeedText.address(7).toString()));
          assertThat(single).as(replica.name).isBetween(oldest, deployment.offered);
          newest = Deployment.version(life.api.send("POST", "lookup", Deployment.PROBES));
          assertThat(newest).as(replica.name).isBetween(single, deployment.offered);

          checked.add(2);
        }
      } catch (UncheckedIOException unanswered) {
        if (!life.disturbed) {
          failures.add(unanswered);
        }
      } catch (RuntimeException | AssertionError e) {
        failures.add(e);
      }
      LockSupport.parkNanos(5_000_000);
    }
  }

  @Override
  public void close() {
    closed = true;
  }
}
