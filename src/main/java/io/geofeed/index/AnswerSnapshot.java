package io.geofeed.index;

import io.geofeed.base.BaseSnapshot;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that answers at one moment: the feeds, over the bases. Immutable, so that a batch or an
 * export sees no change half way.
 */
public record AnswerSnapshot(Index index, BaseSnapshot base) {
  public @Nullable Placement find(IpAddress address) {
    AnswerCursor found = new AnswerCursor();
    return found.seek(this, address) ? found.placement(address) : null;
  }

  /**
   * A prefix around the address in all of which the answer is the same. It is narrower than the
   * answer's own where other entries are nested in that.
   */
  public Prefix uniformNetwork(IpAddress address) {
    int length = index.shardOf(address).uniformLength(address);
    return Prefix.containing(
        address,
        index.find(address) != null ? length : Math.max(length, base.uniformLength(address)));
  }

  /** When its newest version was fetched or base was built; 1970 if it has neither. */
  public Instant updatedAt() {
    return Stream.concat(
            index.fetchTimes(), base.bases().stream().map(copy -> copy.file().builtAt()))
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .orElse(Instant.EPOCH);
  }

  /**
   * The merged data: prefixes, each before those nested in it, of which the longest that contains
   * an address gives its answer.
   */
  public void forEachMerged(Consumer<Placement> row) {
    BaseMerger merger = new BaseMerger(base, row);
    index.forEachMerged(merger::add);
    merger.finish();
  }

  /** Equal for snapshots that give the same answers from the same data, on any replica. */
  public String fingerprint() {
    return base.isEmpty() ? index.fingerprint() : index.fingerprint() + " " + base.fingerprint();
  }
}
