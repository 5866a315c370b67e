package io.geofeed.index;

import io.geofeed.base.BaseNetwork;
import io.geofeed.ip.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * Finds what answers for an address: a feed's entry if there is one, even one without a location
 * (RFC 8805 section 2.1.2), and else a base's network. It decodes nothing. For one thread at a
 * time.
 */
public final class AnswerCursor {
  final IndexCursor entry = new IndexCursor();

  /** Null if the entry answers. */
  @Nullable BaseNetwork network;

  /** Whether anything answers; if so, the other methods describe it. */
  public boolean seek(AnswerSnapshot data, IpAddress address) {
    if (entry.seek(data.index(), address)) {
      network = null;
      return true;
    }
    network = data.base().find(address);
    return network != null;
  }

  public boolean located() {
    return network != null || entry.place().located();
  }

  /** The length of the answer's ready-made part. Asking for it brings that into the CPU's cache. */
  public int renderedLength() {
    if (network != null) {
      return network.renderedLength();
    }
    byte[] json = entry.place().json;
    return json == null ? 0 : json.length;
  }

  public Placement placement(IpAddress address) {
    return network == null ? entry.match(address) : new BaseMatch(network);
  }
}
