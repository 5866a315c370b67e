package io.geofeed.index;

import io.geofeed.format.HeapEstimator;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Adds up the heap that an index takes, counting each shared place once. It marks the places
 * themselves, as a set of them all would cost more than a small change to the index does. One
 * thread at a time builds indexes.
 */
final class HeapTally {
  private static final AtomicInteger SERIAL = new AtomicInteger();

  private final int mark = SERIAL.incrementAndGet();
  private long bytes;

  void addEntries(long count) {
    bytes += HeapEstimator.ENTRY * count;
  }

  void add(Place place) {
    if (place.tallyMark != mark) {
      place.tallyMark = mark;
      bytes += HeapEstimator.of(place.location());
    }
  }

  long bytes() {
    return bytes;
  }
}
