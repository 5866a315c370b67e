package io.geofeed.authority;

import io.geofeed.authority.routing.RoutingStatus;
import io.geofeed.feed.Authority;
import io.geofeed.registry.RegistryObject;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A feed's authority, and the first page of the registry objects behind it. */
public record AuthorityStatus(
    Authority authority,
    @Nullable Instant checkedAt,
    @Nullable Instant nextCheckAt,
    @Nullable String error,
    RegistryCheck.@Nullable Progress progress,
    int objectCount,
    List<RegistryObject> items,
    @Nullable String next,
    List<RegistryObject> holes,
    @Nullable RoutingStatus routing) {}
