package io.geofeed.lookup;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.geofeed.index.AnswerCursor;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Counts and times lookups. This is on the hot path, so nothing allocates or blocks. */
@Component
public class LookupMetrics {
  private final Counter located;
  private final Counter unlocated;
  private final Counter noMatch;
  private final Counter invalid;
  private final Timer single;
  private final Timer batch;

  LookupMetrics(MeterRegistry registry) {
    located = counter(registry, "located");
    unlocated = counter(registry, "unlocated");
    noMatch = counter(registry, "no-match");
    invalid = counter(registry, "invalid-address");
    single = timer(registry, "single");
    batch = timer(registry, "batch");
  }

  private static Counter counter(MeterRegistry registry, String result) {
    return Counter.builder("geofeed.lookups")
        .description("Addresses looked up, singly or in a batch")
        .tag("result", result)
        .register(registry);
  }

  private static Timer timer(MeterRegistry registry, String route) {
    return Timer.builder("geofeed.lookup.duration")
        .description("Time taken over one lookup request")
        .tag("route", route)
        .serviceLevelObjectives(
            LongStream.of(10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000)
                .mapToObj(micros -> Duration.ofNanos(micros * 1000))
                .toArray(Duration[]::new))
        .register(registry);
  }

  public void found(@Nullable AnswerCursor answer) {
    (answer == null ? noMatch : answer.located() ? located : unlocated).increment();
  }

  public void invalidAddress() {
    invalid.increment();
  }

  /** {@code start} is from {@link System#nanoTime}. */
  public void singleEnded(long start) {
    single.record(System.nanoTime() - start, NANOSECONDS);
  }

  void batchEnded(long start) {
    batch.record(System.nanoTime() - start, NANOSECONDS);
  }
}
