package io.geofeed.index;

import io.geofeed.base.BaseNetwork;
import io.geofeed.feed.Authority;
import io.geofeed.ip.Prefix;
import org.jspecify.annotations.Nullable;

/** The network of a base that answers for an address. It leads to the whole record and its file. */
public record BaseMatch(BaseNetwork network) implements Placement {
  @Override
  public Prefix prefix() {
    return network.prefix();
  }

  @Override
  public BaseMatch piece(Prefix piece) {
    return new BaseMatch(new BaseNetwork(piece, network.base(), network.slot()));
  }

  /** Decodes the record, each time. */
  @Override
  public Place place() {
    return Place.of(network.record());
  }

  @Override
  public @Nullable Long feedId() {
    return null;
  }

  @Override
  public Authority authority() {
    return Authority.BASE;
  }
}
