package io.geofeed.feed;

/**
 * What the operator set for a feed.
 *
 * @param rulesFingerprint changes with the settings that decide how a file is parsed
 */
public record FeedRegistration(
    long id, FeedSettings settings, Feed.Origin origin, String rulesFingerprint) {}
