package io.geofeed.authority;

import io.geofeed.ip.IpAddress;
import io.geofeed.registry.RegistryObject;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What RDAP has just said of one address.
 *
 * @param chain the objects that contain it, from the most specific up to one with a reference
 * @param objects those, and the dumps' objects that they show to be deleted
 */
public record AddressLookup(
    IpAddress address, List<RegistryObject> chain, Set<RegistryObject> objects) {

  /** The feed that governs the address. */
  public @Nullable String url() {
    return chain.isEmpty() ? null : chain.get(chain.size() - 1).url();
  }
}
