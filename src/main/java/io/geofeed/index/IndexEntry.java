package io.geofeed.index;

/** An entry, or a piece of one that a hole has cut, on its way into a {@link Shard}. */
record IndexEntry(
    long hi, long lo, int length, int publishedLength, FeedRevision source, Place place)
    implements Comparable<IndexEntry> {

  @Override
  public int compareTo(IndexEntry other) {
    return compareTo(other.hi, other.lo, other.length);
  }

  /** Within a shard all addresses have the same top bit, so {@code hi} compares as signed. */
  int compareTo(long otherHi, long otherLo, int otherLength) {
    if (hi != otherHi) {
      return Long.compare(hi, otherHi);
    }
    return lo != otherLo ? Long.compareUnsigned(lo, otherLo) : length - otherLength;
  }
}
