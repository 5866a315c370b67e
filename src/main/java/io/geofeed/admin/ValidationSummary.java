package io.geofeed.admin;

import io.geofeed.common.Problem;
import io.geofeed.format.Finding;
import io.geofeed.format.FindingCount;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** As much of a reading as a page shows. It is small, and so may outlive the reading. */
public record ValidationSummary(
    int accepted,
    int rejected,
    long warnings,
    long advice,
    List<FindingCount> counts,
    List<Finding> findings,
    @Nullable Problem problem) {
  private static final int SHOWN = 300;

  public static ValidationSummary of(ParseResult reading) {
    return new ValidationSummary(
        reading.accepted(),
        reading.rejected(),
        reading.count(Severity.WARNING),
        reading.count(Severity.INFO),
        reading.counts(),
        reading.findings().stream()
            .sorted(Comparator.comparing(Finding::severity))
            .limit(SHOWN)
            .toList(),
        reading.problem());
  }

  public long total() {
    return counts.stream().mapToLong(FindingCount::count).sum();
  }
}
