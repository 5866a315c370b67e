package io.geofeed.authority;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import io.geofeed.registry.RegistryMap;
import io.geofeed.registry.RegistryObject;
import org.jspecify.annotations.Nullable;

/**
 * Tells a publisher what the registry holds for a row outside the feed's scope.
 *
 * @param nearby the objects around the feed's own, which know better than the dumps alone
 */
record RegistryAdvice(RangeSet claimed, RegistryMap nearby, RegistryMap dumps) {

  String about(Prefix row) {
    if (claimed.overlaps(row.range())) {
      IpRange covered = new RangeSet(claimed.gapsIn(row.range())).gapsIn(row.range()).get(0);
      return "The registry points to this feed only for a narrower range than "
          + row
          + ", such as "
          + covered
          + ". Narrow the line, or add the reference to an object that covers it.";
    }
    IpAddress address = row.address();
    RegistryObject governing =
        narrower(nearby.governing(address), dumps.governing(address), nearby.unreferring(address));
    if (governing != null && !governing.isDelegation()) {
      return "The registry's object "
          + governing.describe()
          + " points to another URL, "
          + governing.url()
          + ". Publish the line there, or change the reference.";
    }
    RegistryObject flawed =
        narrower(nearby.flawed(address), dumps.flawed(address), nearby.unreferring(address));
    if (flawed != null) {
      return "The registry's object "
          + flawed.describe()
          + " has no reference that can be used. "
          + flawed.flaw();
    }
    RegistryObject plain = narrower(nearby.unreferring(address), dumps.unreferring(address), null);
    return (plain == null
            ? "The registry holds no reference to a feed for " + row
            : "The registry's object " + plain.describe() + " has no reference to a feed")
        + ". Add this feed's URL to the inetnum, as geofeed: or as remarks: Geofeed.";
  }

  /**
   * The dump's object counts only if it is the narrower one, and {@code newer} has not replaced it.
   */
  private static @Nullable RegistryObject narrower(
      @Nullable RegistryObject near,
      @Nullable RegistryObject dumped,
      @Nullable RegistryObject newer) {
    if (dumped == null || (newer != null && newer.range().equals(dumped.range()))) {
      return near;
    }
    return near == null || dumped.range().compareSize(near.range()) < 0 ? dumped : near;
  }
}
