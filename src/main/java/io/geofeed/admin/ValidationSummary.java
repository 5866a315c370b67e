package io.geofeed.admin;

import io.geofeed.common.Problem;
import io.geofeed.format.Finding;
import io.geofeed.format.FindingCount;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of a parse result that a page shows. It is small, so it may be kept after the result is
 * released.
 */
public record ValidationSummary(
    int accepted,
    int rejected,
    long warnings,
    long advice,
    List<FindingCount> counts,
    List<Finding> findings,
    @Nullable Problem problem) {
  private static final int SHOWN = 300;

  public static ValidationSummary of(ParseResult result) {
    return new ValidationSummary(
        result.accepted(),
        result.rejected(),
        result.count(Severity.WARNING),
        result.count(Severity.INFO),
        result.counts(),
        result.findings().stream()
            .sorted(Comparator.comparing(Finding::severity))
            .limit(SHOWN)
            .toList(),
        result.problem());
  }

  public long total() {
    return counts.stream().mapToLong(FindingCount::count).sum();
  }
}
