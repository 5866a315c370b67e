package io.geofeed.index;

import io.geofeed.ip.Prefix;

/** The entry that answers for an address. */
public record Match(Prefix prefix, Place place, FeedRevision source) {}
