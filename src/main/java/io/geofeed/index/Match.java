package io.geofeed.index;

import io.geofeed.feed.Authority;
import io.geofeed.ip.Prefix;

/** The entry that answers for an address. */
public record Match(Prefix prefix, Place place, FeedRevision source) implements Placement {
  @Override
  public Long feedId() {
    return source.feedId();
  }

  @Override
  public Authority authority() {
    return source.authority();
  }
}
