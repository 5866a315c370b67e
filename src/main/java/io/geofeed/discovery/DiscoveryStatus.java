package io.geofeed.discovery;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.geofeed.common.Labelled;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What discovery is doing, and how its last run ended. */
public record DiscoveryStatus(
    boolean enabled,
    State state,
    @Nullable String progress,
    @Nullable Instant nextRunAt,
    @Nullable Instant lastRunAt,
    int registered,
    int retired,
    @Nullable String problem,
    long feeds,
    List<Dump> dumps,
    Hints hints) {

  static final String SHRUNK = "The dump is much smaller than the last";

  /** Whether a run with {@code acceptShrink} would take a dump that the last run did not. */
  public boolean hasShrunkDump() {
    return dumps.stream()
        .anyMatch(dump -> dump.problem() != null && dump.problem().startsWith(SHRUNK));
  }

  public enum State implements Labelled {
    IDLE,
    QUEUED,
    RUNNING
  }

  /**
   * The objects that third parties' lists name: how many RDAP has been asked about, and for how
   * many it gave the same reference. {@code problem} is why the rest have to wait.
   */
  public record Hints(long listed, long checked, long confirmed, @Nullable String problem) {}

  /** The counts are of the copy in use; {@code problem} is why the latest one was not taken. */
  public record Dump(
      String url,
      @Nullable Instant readAt,
      long objects,
      long referring,
      long flawed,
      long skipped,
      @Nullable String problem,
      @JsonIgnore @Nullable String validators) {

    long references() {
      return referring + flawed;
    }
  }
}
