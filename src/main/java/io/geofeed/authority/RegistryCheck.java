package io.geofeed.authority;

import io.geofeed.ip.IpAddress;
import io.geofeed.registry.RegistryObject;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of asking RDAP about a feed's rows, with an answer to every query, if only an old one.
 *
 * @param found each object, with the address that led to it
 * @param asOf when the oldest answer was had
 * @param error why some answers are older than they should be
 */
public record RegistryCheck(
    Map<RegistryObject, IpAddress> found,
    Instant asOf,
    Instant nextCheckAt,
    @Nullable String error) {}
