package io.geofeed.feed.content;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.geofeed.common.Labelled;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A file that a publisher offered, and how it differs from the version in service before it. */
public record Version(
    int number,
    State state,
    int entries,
    int rejected,
    int added,
    int removed,
    int changed,
    int moved,
    Instant fetchedAt,
    @Nullable Integer baseVersion,
    @Nullable String holdReason,
    @JsonIgnore long fileId,
    @JsonIgnore boolean needsApproval) {

  public enum State implements Labelled {
    LIVE,
    HELD,
    REJECTED,
    SUPERSEDED
  }
}
