package io.geofeed.base.source;

import io.geofeed.common.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One configured base, as this replica has it.
 *
 * @param url with its secrets masked
 * @param loadedAt null while no file is in service
 * @param problem why the latest check failed; the file before it stays in service
 */
public record BaseStatus(
    String url,
    BaseKind kind,
    @Nullable String type,
    @Nullable Instant builtAt,
    @Nullable Instant loadedAt,
    @Nullable Problem problem,
    @Nullable Attribution attribution) {}
