package io.geofeed.index.update;

import io.geofeed.common.Problem;
import io.geofeed.format.Entry;
import io.geofeed.format.Location;
import io.geofeed.index.PlaceCache;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Keeps the feeds together from outgrowing the heap, which would harm all of them. */
@Component
public class IndexCapacity {
  private static final int ENTRY_BYTES = 48;

  private final IndexUpdater index;
  private final PlaceCache places;
  private final long limit = Runtime.getRuntime().maxMemory() / 5 * 2;

  IndexCapacity(IndexUpdater index, PlaceCache places) {
    this.index = index;
    this.places = places;
  }

  /** Roughly the heap that these entries take in an index, if they share nothing with others. */
  public static long weigh(List<Entry> entries) {
    Set<Location> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    long weight = (long) ENTRY_BYTES * entries.size();
    for (Entry entry : entries) {
      weight += distinct.add(entry.location()) ? PlaceCache.weigh(entry.location()) : 0;
    }
    return weight;
  }

  /** The share of the index's room that is taken. */
  public double used() {
    return (double) (ENTRY_BYTES * index.current().entries() + places.weight()) / limit;
  }

  /** Why the index cannot grow by this much, or null if it can. */
  public @Nullable Problem refuse(long growth) {
    if (growth <= 0 || used() + (double) growth / limit <= 1) {
      return null;
    }
    return new Problem(
        "too-large",
        String.format(
            Locale.ROOT,
            "The index has no room for this file: it needs %,d MB more, and %.0f%% of the %,d MB are"
                + " taken. Give the service a larger heap (-Xmx), or remove feeds.",
            (growth >> 20) + 1,
            100 * used(),
            limit >> 20));
  }
}
