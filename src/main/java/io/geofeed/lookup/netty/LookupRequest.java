package io.geofeed.lookup.netty;

import io.geofeed.security.token.Credentials;
import org.jspecify.annotations.Nullable;

/**
 * All that bears on a request's answer, whichever way it came.
 *
 * @param forwardedFor all lines of {@code X-Forwarded-For}, joined by commas
 */
record LookupRequest(
    LookupTarget target, Credentials credentials, String forwardedFor, @Nullable String origin) {}
