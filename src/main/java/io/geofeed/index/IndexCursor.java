package io.geofeed.index;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;

/** Finds the entry that answers for an address without allocating. For one thread at a time. */
public final class IndexCursor {
  private Shard shard = Shard.EMPTY;
  private int entry;

  /** Whether there is such an entry; if so, the other methods describe it. */
  public boolean seek(Index index, IpAddress address) {
    shard = index.shardOf(address);
    entry = shard.find(address.hi(), address.lo());
    return entry >= 0;
  }

  int prefixLength() {
    return shard.publishedLength(entry);
  }

  public Place place() {
    return shard.place(entry);
  }

  FeedRevision source() {
    return shard.source(entry);
  }

  Match match(IpAddress address) {
    return new Match(Prefix.containing(address, prefixLength()), place(), source());
  }
}
