package io.geofeed.feed.content;

/** A feed's latest file, and the SHA-256 of its bytes in hexadecimal. */
public record LatestFile(FeedFile file, String sha256) {}
