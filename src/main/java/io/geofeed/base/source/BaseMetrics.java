package io.geofeed.base.source;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The gauges of one base. */
final class BaseMetrics {
  private BaseMetrics() {}

  /** The position in the setting tells apart URLs that differ only in what is masked. */
  static void register(MeterRegistry meters, BaseSource<?> source, int position, Clock clock) {
    BaseStatus status = source.status();
    Tags tags =
        Tags.of(
            "kind",
            status.kind().label(),
            "position",
            String.valueOf(position),
            "url",
            status.url());
    Gauge.builder("geofeed.base.loaded", () -> source.current() == null ? 0 : 1)
        .description("1 if this replica has a file of the base in service")
        .tags(tags)
        .register(meters);
    Gauge.builder("geofeed.base.failing", () -> source.status().problem() == null ? 0 : 1)
        .description("1 if the latest check of the base failed")
        .tags(tags)
        .register(meters);
    Gauge.builder("geofeed.base.age", () -> age(source.status().builtAt(), clock))
        .description("Time since the file in service was built")
        .baseUnit("seconds")
        .tags(tags)
        .register(meters);
  }

  private static double age(@Nullable Instant builtAt, Clock clock) {
    return builtAt == null
        ? Double.NaN
        : (double) Duration.between(builtAt, clock.instant()).toSeconds();
  }
}
