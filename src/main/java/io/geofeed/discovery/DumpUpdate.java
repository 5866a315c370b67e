package io.geofeed.discovery;

import io.geofeed.fetch.Validators;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.dump.DumpReader;
import java.time.Instant;
import java.util.List;

/** What fetching one dump gave. */
sealed interface DumpUpdate {
  String url();

  /** It has not changed since the copy in use. */
  record Unchanged(String url) implements DumpUpdate {}

  /** It cannot be used, and the last good copy stands. */
  record Refused(String url, String problem) implements DumpUpdate {}

  /**
   * A new copy. {@code references} are its objects that have one, usable or not, and {@code asOf}
   * is when the registry held them so.
   */
  record Changed(
      String url,
      Validators validators,
      Instant asOf,
      DumpReader.Totals totals,
      List<RegistryObject> references)
      implements DumpUpdate {

    long usableReferences() {
      return references.stream().filter(object -> object.url() != null).count();
    }
  }
}
