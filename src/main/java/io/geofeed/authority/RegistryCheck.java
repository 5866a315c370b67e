package io.geofeed.authority;

import io.geofeed.common.Problem;
import io.geofeed.ip.IpAddress;
import io.geofeed.registry.RegistryObject;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far one attempt at checking a feed with RDAP came.
 *
 * @param result null until every row has an answer, if only an old one
 * @param outage why it stopped, or has answers that are too old, if a registry is down
 * @param progress where it stands, if it is to go on later
 */
public record RegistryCheck(
    @Nullable Result result,
    Instant nextCheckAt,
    @Nullable Problem outage,
    @Nullable Progress progress) {

  /**
   * The objects behind the feed.
   *
   * @param found each object, with the address that led to it
   * @param asOf when the oldest answer was had
   */
  public record Result(Map<RegistryObject, IpAddress> found, Instant asOf) {}

  /** An unfinished check. It takes the answers that it has had since {@code startedAt} as fresh. */
  public record Progress(Instant startedAt, long rowsChecked, long rows, String reason) {}
}
