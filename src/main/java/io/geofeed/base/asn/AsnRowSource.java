package io.geofeed.base.asn;

import io.geofeed.ip.IpRange;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The rows of an AS table in one of its formats, in any order. */
interface AsnRowSource {
  /** Takes a row. AS 0 means unrouted, and the name may be empty. */
  interface Sink {
    void accept(IpRange range, long asn, String name) throws IOException;
  }

  void read(Sink sink) throws IOException;

  String type();

  @Nullable Instant builtAt();
}
