package io.geofeed.base.asn;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.base.mmdb.MmdbNetworkCursor;
import io.geofeed.ip.AsNumber;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the origins in an MMDB file: MaxMind's fields, which DB-IP shares, or IPinfo's. */
record AsnMmdbReader(MmdbFile file) implements AsnRowSource {
  private static final List<String> NUMBER_KEYS = List.of("autonomous_system_number", "asn");
  private static final List<String> NAME_KEYS =
      List.of("autonomous_system_organization", "as_name", "name");

  @Override
  public String type() {
    return file.metadata().type();
  }

  @Override
  public @Nullable Instant builtAt() {
    return file.metadata().builtAt();
  }

  /** Neighbours often share a record, which is then decoded once. */
  @Override
  public void read(Sink sink) throws IOException {
    int decoded = -1;
    long asn = -1;
    String name = "";
    for (MmdbNetworkCursor networks = file.networks(); networks.next(); ) {
      if (networks.record() != decoded) {
        decoded = networks.record();
        Object fields =
            file.decode(decoded, key -> NUMBER_KEYS.contains(key) || NAME_KEYS.contains(key));
        asn = AsNumber.parse(firstOf(fields, NUMBER_KEYS));
        name = firstOf(fields, NAME_KEYS);
      }
      if (asn > 0) {
        sink.accept(networks.prefix().range(), asn, name);
      }
    }
  }

  private static String firstOf(Object record, List<String> keys) {
    for (String key : keys) {
      Object value = record instanceof Map<?, ?> fields ? fields.get(key) : null;
      if (value instanceof String || value instanceof Long) {
        return value.toString();
      }
    }
    return "";
  }
}
