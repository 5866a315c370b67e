package io.geofeed.index;

import static java.util.Objects.requireNonNull;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.ip.Prefix;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Merges the bases' networks into the feeds' rows, all in order. A network is left out if it lies
 * within a feed's row or an earlier base's network. One that is wider than those comes before them,
 * so that they override their part of it.
 */
final class BaseMerger {
  private final List<Supplier<@Nullable BaseNetwork>> walks;
  private final Consumer<Placement> rows;

  /** The next network of each base. */
  private final @Nullable BaseNetwork[] heads;

  /** The latest outermost prefix of the feeds, and then of each base. */
  private final @Nullable Prefix[] covers;

  BaseMerger(BaseSnapshot base, Consumer<Placement> rows) {
    this.walks = base.walks();
    this.rows = rows;
    heads = new BaseNetwork[walks.size()];
    covers = new Prefix[walks.size() + 1];
    for (int i = 0; i < heads.length; i++) {
      heads[i] = walks.get(i).get();
    }
  }

  void add(Match row) {
    emitBefore(row.prefix());
    if (!isCovered(row.prefix(), 1)) {
      covers[0] = row.prefix();
    }
    rows.accept(row);
  }

  void finish() {
    emitBefore(null);
  }

  private void emitBefore(@Nullable Prefix limit) {
    while (true) {
      Prefix least = limit;
      int first = -1;
      for (int i = 0; i < heads.length; i++) {
        BaseNetwork head = heads[i];
        if (head != null && (least == null || head.prefix().compareTo(least) < 0)) {
          least = head.prefix();
          first = i;
        }
      }
      if (first < 0) {
        return;
      }
      BaseNetwork network = requireNonNull(heads[first]);
      heads[first] = walks.get(first).get();
      if (!isCovered(network.prefix(), first + 1)) {
        covers[first + 1] = network.prefix();
        rows.accept(new BaseMatch(network));
      }
    }
  }

  private boolean isCovered(Prefix prefix, int layers) {
    for (int i = 0; i < layers; i++) {
      Prefix cover = covers[i];
      if (cover != null && cover.contains(prefix)) {
        return true;
      }
    }
    return false;
  }
}
