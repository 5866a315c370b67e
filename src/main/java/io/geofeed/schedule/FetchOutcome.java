package io.geofeed.schedule;

import java.util.Locale;

/** How a fetch ended. */
public enum FetchOutcome {
  PUBLISHED,
  HELD,
  UNCHANGED,
  NOT_MODIFIED,
  /** Its file waits for a registry that limits the pace of queries. */
  DEFERRED,
  FAILED;

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
