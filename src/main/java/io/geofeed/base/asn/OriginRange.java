package io.geofeed.base.asn;

import io.geofeed.ip.IpRange;

/** Addresses that one AS originates. */
public record OriginRange(IpRange range, long asn) {}
