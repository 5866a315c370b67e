package io.geofeed.explain;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.BaseRecord;
import io.geofeed.base.PlaceDatabase;
import io.geofeed.base.source.Attribution;
import io.geofeed.base.source.BaseCopy;
import io.geofeed.format.Location;
import io.geofeed.index.Match;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A base's record for an address, and why it answers or does not.
 *
 * @param regionName as the base has it, also where that gave no code
 */
public record BaseCandidate(
    String url,
    String type,
    @Nullable Instant builtAt,
    String prefix,
    Explanation.Outcome outcome,
    String reason,
    Location location,
    @Nullable String regionName,
    Attribution attribution) {

  /** The networks are in the order of their bases, and {@code entry} is the feeds' answer. */
  static List<BaseCandidate> of(List<BaseNetwork> networks, @Nullable Match entry) {
    List<BaseCandidate> candidates = new ArrayList<>();
    for (BaseNetwork network : networks) {
      boolean first = candidates.isEmpty();
      BaseCopy<PlaceDatabase> base = network.base();
      BaseRecord record = network.record();
      candidates.add(
          new BaseCandidate(
              base.url(),
              base.file().type(),
              base.file().builtAt(),
              network.prefix().toString(),
              first && entry == null ? Explanation.Outcome.CHOSEN : Explanation.Outcome.OUTRANKED,
              reason(entry, first),
              record.location(),
              record.regionName(),
              base.attribution()));
    }
    return candidates;
  }

  private static String reason(@Nullable Match entry, boolean first) {
    if (entry == null) {
      return first
          ? "No feed has an entry in service for this address, so the base answers."
          : "A base that comes earlier in geofeed.base.databases has a record too.";
    }
    return entry.place().located()
        ? "Feed %s has an entry, %s, and a base answers only where no feed does."
            .formatted(entry.feedId(), entry.prefix())
        : "Feed %s says that %s has no location, which hides the base too (RFC 8805 section 2.1.2)."
            .formatted(entry.feedId(), entry.prefix());
  }
}
