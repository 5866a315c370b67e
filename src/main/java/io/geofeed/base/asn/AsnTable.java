package io.geofeed.base.asn;

import io.geofeed.common.ContentHash;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** This replica's AS files at one moment. The first that has an origin for an address gives it. */
public final class AsnTable {
  private final List<AsnFile> files;
  private final @Nullable String edition;

  /**
   * @param complete whether these are all the configured files
   */
  AsnTable(List<AsnFile> files, boolean complete) {
    this.files = List.copyOf(files);
    this.edition =
        complete && !files.isEmpty()
            ? ContentHash.of(files.stream().map(AsnFile::fingerprint).toList().toString())
                .toString()
            : null;
  }

  /**
   * Identifies the content, alike on every replica. It is null unless every configured file is
   * loaded: part of a table can answer lookups, but must not decide on authority.
   */
  public @Nullable String edition() {
    return edition;
  }

  /** When the newest of the files was built, if any of them says. */
  public @Nullable Instant builtAt() {
    return files.stream()
        .map(AsnFile::builtAt)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .orElse(null);
  }

  /** The address's origin, or null if it is unrouted. */
  public @Nullable AutonomousSystem find(IpAddress address) {
    for (int i = 0; i < files.size(); i++) {
      AutonomousSystem origin = files.get(i).find(address);
      if (origin != null) {
        return origin;
      }
    }
    return null;
  }

  /** The origins of the first {@code limit} routed ranges within this one, each once. */
  public List<AutonomousSystem> originsIn(IpRange range, int limit) {
    return files.stream()
        .map(file -> file.originsIn(range).limit(limit).distinct().toList())
        .filter(origins -> !origins.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** All that these ASes originate. It reads the whole table. */
  public List<OriginRange> originatedBy(Collection<Long> asns) {
    List<OriginRange> found = new ArrayList<>();
    for (int i = 0; i < files.size(); i++) {
      List<OriginRange> ranges = files.get(i).originatedBy(Set.copyOf(asns));
      for (AsnFile earlier : files.subList(0, i)) {
        ranges = ranges.stream().flatMap(range -> notIn(earlier, range).stream()).toList();
      }
      found.addAll(ranges);
    }
    return found;
  }

  /** The size of one family's part, in which neighbouring rows of one AS count once. */
  public int rangeCount(boolean v6) {
    return files.stream().mapToInt(file -> file.rangeCount(v6)).sum();
  }

  private static List<OriginRange> notIn(AsnFile file, OriginRange origin) {
    return file.gapsIn(origin.range()).stream()
        .map(gap -> new OriginRange(gap, origin.asn()))
        .toList();
  }
}
