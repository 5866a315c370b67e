package io.geofeed.export;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.io.IOException;

/**
 * Turns sorted prefixes into the nodes of a binary search tree, holding only the path to the last
 * prefix. A node is emitted once nothing more can fall under it, and they are numbered in that
 * order from 1; the root, which must be node 0, comes last.
 *
 * <p>A record is a node's number, {@link #EMPTY}, or {@link #data} of an offset.
 */
final class MmdbTree {
  static final int EMPTY = -1;

  /** Takes a node's two records. */
  interface NodeConsumer {
    void accept(int left, int right) throws IOException;
  }

  private final NodeConsumer nodes;

  /** The left and right record of each open node, from the root down. */
  private final int[] records = new int[2 * 128];

  private IpAddress path = new IpAddress(true, 0, 0);
  private int depth;
  private int count = 1;

  MmdbTree(NodeConsumer nodes) {
    this.nodes = nodes;
    records[0] = EMPTY;
    records[1] = EMPTY;
  }

  static int data(int offset) {
    return -2 - offset;
  }

  /** The value that the file has for a record. */
  static int resolve(int record, int nodeCount) {
    return record >= 0 ? record : record == EMPTY ? nodeCount : nodeCount + 16 - 2 - record;
  }

  void put(Prefix prefix, int record) throws IOException {
    records[moveTo(prefix)] = record;
  }

  /** The record for all of a prefix, within which nothing more may be put. */
  int seal(Prefix prefix) throws IOException {
    return records[moveTo(prefix)];
  }

  /** Emits the nodes that are left, the root last, and gives the number of all. */
  int finish() throws IOException {
    closeBelow(0);
    nodes.accept(records[0], records[1]);
    return count;
  }

  private int moveTo(Prefix prefix) throws IOException {
    IpAddress target = prefix.address();
    closeBelow(Math.min(path.sharedBits(target), prefix.length() - 1));
    path = target;
    while (depth < prefix.length() - 1) {
      // Both halves of a new node begin with what the wider prefix said.
      int inherited = records[slot()];
      depth++;
      records[2 * depth] = inherited;
      records[2 * depth + 1] = inherited;
    }
    return slot();
  }

  private void closeBelow(int level) throws IOException {
    while (depth > level) {
      int left = records[2 * depth];
      int right = records[2 * depth + 1];
      depth--;
      if (left == right && left < 0) {
        records[slot()] = left;
      } else {
        nodes.accept(left, right);
        records[slot()] = count++;
      }
    }
  }

  private int slot() {
    return 2 * depth + (int) (((depth < 64 ? path.hi() : path.lo()) >>> (63 - depth % 64)) & 1);
  }
}
