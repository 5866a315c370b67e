package io.geofeed.discovery;

import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.registry.rdap.RdapClient;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * LACNIC keeps one feed for its members, which no object points to. It speaks for LACNIC's space.
 */
@Component
class LacnicFeed {
  /**
   * The objects that stand for that; or none and a {@code problem}, if the earlier ones are to
   * stay.
   */
  record Delegation(List<RegistryObject> objects, @Nullable String problem) {}

  private final RdapClient rdap;
  private final String url;

  LacnicFeed(RdapClient rdap, DiscoveryProperties properties) {
    this.rdap = rdap;
    this.url = properties.lacnicFeedUrl();
  }

  Delegation delegation() {
    if (url.isEmpty()) {
      return new Delegation(List.of(), null);
    }
    try {
      List<RegistryObject> objects =
          rdap.spaceOf("lacnic").ranges().stream()
              .map(range -> RegistryObject.delegation(range, url, "LACNIC's space"))
              .toList();
      return new Delegation(
          objects,
          objects.isEmpty()
              ? "LACNIC's feed was left as it is: the bootstrap files name no server of LACNIC."
              : null);
    } catch (RegistryUnavailableException e) {
      return new Delegation(List.of(), "LACNIC's feed was left as it is: " + e.reason() + ".");
    }
  }
}
