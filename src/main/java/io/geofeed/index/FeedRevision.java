package io.geofeed.index;

import io.geofeed.feed.Authority;
import io.geofeed.ip.RangeSet;

/**
 * A feed as lookups see it, at one revision.
 *
 * @param holes where its entries do not count, since a more specific registry object governs or the
 *     feed's ASes do not originate the addresses
 */
public record FeedRevision(
    long feedId, long revision, int priority, Authority authority, RangeSet holes) {}
