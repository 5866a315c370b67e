package io.geofeed.format.parser;

import io.geofeed.format.Finding;
import io.geofeed.format.FindingCount;
import io.geofeed.format.HeapEstimator;
import io.geofeed.format.Severity;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Counts every finding of a file, and keeps the most severe and earliest that there is room for.
 */
final class FindingCollector {
  private final List<Kept> bySeverity =
      List.of(new Kept(Severity.ERROR), new Kept(Severity.WARNING), new Kept(Severity.INFO));
  private final int maxCount;
  private long maxWeight;
  private int count;
  private long weight;

  private static final class Kept {
    final Severity severity;
    final Map<String, long[]> counts = new HashMap<>();
    final Deque<Finding> findings = new ArrayDeque<>();
    boolean full;

    Kept(Severity severity) {
      this.severity = severity;
    }
  }

  FindingCollector(int maxCount, long maxWeight) {
    this.maxCount = maxCount;
    this.maxWeight = maxWeight;
  }

  /** Counts a finding, and says whether it is worth building for {@link #keep}. */
  boolean count(Severity severity, String code) {
    Kept kept = kept(severity);
    kept.counts.computeIfAbsent(code, unused -> new long[1])[0]++;
    return !kept.full;
  }

  void keep(Finding finding) {
    kept(finding.severity()).findings.add(finding);
    count++;
    weight += HeapEstimator.of(finding);
    shrinkTo(maxWeight);
  }

  /** Drops the least severe and latest findings until the rest fit. */
  void shrinkTo(long limit) {
    maxWeight = Math.min(maxWeight, limit);
    for (int i = bySeverity.size() - 1; i >= 0 && overfull(); i--) {
      Kept kept = bySeverity.get(i);
      kept.full = true;
      while (overfull() && !kept.findings.isEmpty()) {
        weight -= HeapEstimator.of(kept.findings.removeLast());
        count--;
      }
    }
  }

  private boolean overfull() {
    return count > maxCount || weight > maxWeight;
  }

  private Kept kept(Severity severity) {
    return bySeverity.get(
        switch (severity) {
          case ERROR -> 0;
          case WARNING -> 1;
          case INFO -> 2;
        });
  }

  long weight() {
    return weight;
  }

  List<Finding> inLineOrder() {
    return bySeverity.stream()
        .flatMap(kept -> kept.findings.stream())
        .sorted(Comparator.comparingInt(Finding::line))
        .toList();
  }

  List<FindingCount> counts() {
    List<FindingCount> counts = new ArrayList<>();
    for (Kept kept : bySeverity) {
      kept.counts.forEach((code, n) -> counts.add(new FindingCount(kept.severity, code, n[0])));
    }
    counts.sort(
        Comparator.comparing(FindingCount::severity)
            .thenComparingLong(c -> -c.count())
            .thenComparing(FindingCount::code));
    return List.copyOf(counts);
  }
}
