package io.geofeed.feed.content;

import io.geofeed.feed.FeedSettings;

/** A feed's latest file, and the settings that lookups go by: those last accepted for service. */
public record Publication(long latestFileId, boolean enabled, int priority) {

  public boolean follows(FeedSettings settings) {
    return enabled == settings.enabled() && priority == settings.priority();
  }
}
