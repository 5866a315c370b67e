package io.geofeed.base.source;

import java.time.Instant;

/**
 * The file that a replica has in service for one configured URL.
 *
 * @param url as it may be shown
 * @param fingerprint a hash of the unpacked bytes, and so the same on every replica
 */
public record BaseCopy<T extends BaseFile>(
    T file, String url, String fingerprint, Instant loadedAt, Attribution attribution) {}
