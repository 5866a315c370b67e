package io.geofeed.index;

import io.geofeed.base.BaseSnapshot;
import io.geofeed.ip.IpAddress;
import java.util.function.Consumer;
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
