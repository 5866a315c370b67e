package io.geofeed.jobs;

import org.jspecify.annotations.Nullable;

/**
 * A job that is ready to be claimed.
 *
 * @param host the server that it will fetch from, if that counts against a limit
 * @param attempts how many were made since it last succeeded
 * @param ticket the newest request that it answers; one made later is still pending afterwards
 */
public record DueJob(JobId id, @Nullable String host, int attempts, long ticket) {}
