package io.geofeed.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PollingLoopTest {
  @Test
  void outlastsWhateverAStepThrows() {
    Queue<Throwable> faults =
        new ConcurrentLinkedQueue<>(
            List.of(
                new StackOverflowError(),
                new NoClassDefFoundError("gone"),
                new IOException("broken")));
    AtomicInteger rounds = new AtomicInteger();
    PollingLoop.Step step =
        () -> {
          Throwable fault = faults.poll();
          if (fault instanceof Error error) {
            throw error;
          }
          if (fault instanceof Exception exception) {
            throw exception;
          }
          rounds.incrementAndGet();
        };
    try (PollingLoop loop = new PollingLoop("test", Duration.ofMillis(1), step)) {
      loop.start();
      await().until(() -> rounds.get() > 0);
    }
    assertThat(faults).isEmpty();
  }
}
