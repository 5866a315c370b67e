package io.geofeed.base.mmdb;

import static io.geofeed.base.mmdb.InvalidMmdbException.damaged;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;

/** Walks a file's networks in order, IPv4 first, without allocating. For one thread at a time. */
public final class MmdbNetworkCursor {
  /** Writers may let networks share a subtree, but sharing without end would never be walked. */
  private static final int MAX_VISITS_PER_NODE = 8;

  private static final int MIN_VISITS = 1 << 20;

  private final MmdbFile file;

  /** The right halves that are still to be walked: what each holds, and its prefix length. */
  private final int[] pendingValues = new int[129];

  private final int[] pendingLengths = new int[129];
  private int pending;
  private long visitsLeft;
  private boolean v6;
  private long hi;
  private long lo;
  private int length;
  private int record;

  MmdbNetworkCursor(MmdbFile file) {
    this.file = file;
    visitsLeft = MIN_VISITS + (long) MAX_VISITS_PER_NODE * file.metadata().nodeCount();
    push(file.root(false), 0);
  }

  /** Whether there is another network; if so, the other methods describe it. */
  public boolean next() {
    while (pending > 0 || beginIpv6()) {
      int value = pendingValues[--pending];
      length = pendingLengths[pending];
      turnRight();
      while (file.isNode(value) && !(v6 && file.isAlias(value))) {
        if (length == (v6 ? 128 : 32) || --visitsLeft < 0) {
          throw damaged("its search tree runs in a circle or is too deep");
        }
        push(file.child(value, 1), ++length);
        value = file.child(value, 0);
      }
      if (!file.isNode(value) && !file.isEmpty(value) && !(v6 && MmdbFile.isReserved(hi))) {
        record = file.recordAt(value);
        return true;
      }
    }
    return false;
  }

  private boolean beginIpv6() {
    if (v6) {
      return false;
    }
    v6 = true;
    push(file.root(true), 0);
    return true;
  }

  private void push(int value, int prefixLength) {
    pendingValues[pending] = value;
    pendingLengths[pending++] = prefixLength;
  }

  /** Moves to the right half that has this length, beside the path taken last. */
  private void turnRight() {
    hi &= IpAddress.hiMask(length);
    lo &= IpAddress.loMask(length);
    if (length > 64) {
      lo |= 1L << (128 - length);
    } else if (length > 0) {
      hi |= 1L << (64 - length);
    }
  }

  public Prefix prefix() {
    return new Prefix(new IpAddress(v6, hi, lo), length);
  }

  public int record() {
    return record;
  }
}
