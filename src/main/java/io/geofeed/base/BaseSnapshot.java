package io.geofeed.base;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.base.mmdb.MmdbNetworkCursor;
import io.geofeed.base.source.BaseCopy;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The place databases in service at one moment, in the order in which they are asked. */
public record BaseSnapshot(List<BaseCopy<PlaceDatabase>> bases) {
  public static final BaseSnapshot EMPTY = new BaseSnapshot(List.of());

  public boolean isEmpty() {
    return bases.isEmpty();
  }

  /** The network of the first base that places the address. */
  public @Nullable BaseNetwork find(IpAddress address) {
    for (int i = 0; i < bases.size(); i++) {
      BaseNetwork network = find(bases.get(i), address);
      if (network != null) {
        return network;
      }
    }
    return null;
  }

  /** The length of the widest prefix around the address in which {@link #find} gives the same. */
  public int uniformLength(IpAddress address) {
    int length = 0;
    for (BaseCopy<PlaceDatabase> base : bases) {
      length = Math.max(length, base.file().mmdb().depthOf(address));
      if (find(base, address) != null) {
        break;
      }
    }
    return length;
  }

  /** That of each base that places it. */
  public List<BaseNetwork> findAll(IpAddress address) {
    return bases.stream().map(base -> find(base, address)).filter(Objects::nonNull).toList();
  }

  private static @Nullable BaseNetwork find(BaseCopy<PlaceDatabase> base, IpAddress address) {
    long found = base.file().mmdb().find(address);
    int slot = found == MmdbFile.NONE ? -1 : base.file().slotOf(MmdbFile.record(found));
    return slot < 0
        ? null
        : new BaseNetwork(Prefix.containing(address, MmdbFile.prefixLength(found)), base, slot);
  }

  /** For each base, what gives its networks in order, and then null. */
  public List<Supplier<@Nullable BaseNetwork>> walks() {
    return bases.stream().map(BaseSnapshot::walk).toList();
  }

  private static Supplier<@Nullable BaseNetwork> walk(BaseCopy<PlaceDatabase> base) {
    MmdbNetworkCursor networks = base.file().mmdb().networks();
    return () -> {
      while (networks.next()) {
        int slot = base.file().slotOf(networks.record());
        if (slot >= 0) {
          return new BaseNetwork(networks.prefix(), base, slot);
        }
      }
      return null;
    };
  }

  /** Equal for snapshots of the same files, on any replica. */
  public String fingerprint() {
    return bases.stream().map(BaseCopy::fingerprint).collect(Collectors.joining(" "));
  }
}
