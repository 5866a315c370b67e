package io.geofeed.index;

import io.geofeed.feed.Authority;
import io.geofeed.ip.Prefix;

/**
 * The entry that answers for an address.
 *
 * @param publishedLength less than the prefix's length where that is a piece of the entry
 */
public record Match(Prefix prefix, int publishedLength, Place place, FeedRevision source)
    implements Placement {
  public Match(Prefix prefix, Place place, FeedRevision source) {
    this(prefix, prefix.length(), place, source);
  }

  /** The prefix as the feed has it, and as lookups give it. */
  public Prefix publishedPrefix() {
    return Prefix.containing(prefix.address(), publishedLength);
  }

  @Override
  public Match piece(Prefix piece) {
    return new Match(piece, publishedLength, place, source);
  }

  @Override
  public Long feedId() {
    return source.feedId();
  }

  @Override
  public Authority authority() {
    return source.authority();
  }
}
