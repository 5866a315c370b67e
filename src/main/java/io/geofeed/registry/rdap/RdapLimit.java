package io.geofeed.registry.rdap;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.convert.DurationStyle;

/** At most so many queries to one server in any span of this length. */
record RdapLimit(int queries, Duration span) {
  private static final Pattern TEXT = Pattern.compile("([1-9]\\d{0,3})/(\\w+)");
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Duration LONGEST_SPAN = Duration.ofMinutes(10);

  /** Reads a text such as {@code 10/1m}. */
  static RdapLimit parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + text + "' is not a limit such as 10/1m");
    }
    return new RdapLimit(
        Integer.parseInt(parts.group(1)),
        DurationStyle.SIMPLE.parse(parts.group(2), ChronoUnit.SECONDS));
  }

  /** The time between queries, on average. */
  Duration gap() {
    return span.dividedBy(queries);
  }

  /**
   * After a refusal. Registries count by the minute, so the span grows to that before the count
   * falls.
   */
  RdapLimit slower(Duration pause) {
    if (span.compareTo(MINUTE) < 0) {
      return new RdapLimit(
          queries, shorter(MINUTE, Collections.max(List.of(span.multipliedBy(2), pause))));
    }
    return queries > 1
        ? new RdapLimit(queries / 2, span)
        : new RdapLimit(
            1, Collections.max(List.of(span, shorter(LONGEST_SPAN, span.multipliedBy(2)))));
  }

  private static Duration shorter(Duration a, Duration b) {
    return a.compareTo(b) < 0 ? a : b;
  }
}
