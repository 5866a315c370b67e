package io.geofeed.feed;

import io.geofeed.common.Labelled;

/** How it is known that a feed may speak for its prefixes (RFC 8805 section 3.2). */
public enum Authority implements Labelled {
  UNVERIFIED,
  MANUAL,
  ROUTING,
  REGISTRY,
  /** Only of answers, and of no feed: the answer is a base database's. */
  BASE;

  public boolean verified() {
    return this != UNVERIFIED && this != BASE;
  }
}
