package io.geofeed.authority;

import io.geofeed.ip.Prefix;
import java.io.IOException;
import java.util.function.Consumer;

/** The valid prefixes of a feed's rows, as often as they are asked for. */
public interface PrefixSource {
  void scan(Consumer<Prefix> row) throws IOException;
}
