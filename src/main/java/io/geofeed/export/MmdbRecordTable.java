package io.geofeed.export;

import static java.util.Objects.requireNonNull;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.base.PlaceDatabase;
import io.geofeed.base.source.BaseCopy;
import io.geofeed.common.MappedMemory;
import io.geofeed.index.BaseMatch;
import io.geofeed.index.Place;
import io.geofeed.index.Placement;
import io.geofeed.lookup.geoip2.GeoIp2Layout;
import io.geofeed.lookup.geoip2.GeoIp2RecordFactory;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;

/** Encodes each record of an MMDB file once, and knows its value in the {@link MmdbTree}. */
final class MmdbRecordTable {
  private final GeoIp2RecordFactory factory;
  private final GeoIp2Layout layout;
  private final MmdbDataEncoder data =
      new MmdbDataEncoder(Set.of("continent", "country", "subdivisions", "time_zone"));
  private final IdentityHashMap<Place, Integer> byPlace = new IdentityHashMap<>();

  /** For each base, the value for each slot of its records; 0 until it is written. */
  private final IdentityHashMap<PlaceDatabase, IntBuffer> bySlot = new IdentityHashMap<>();

  /** All places of a country have one country record, so the tree joins their networks. */
  private final Map<Map<String, Object>, Integer> countryRecords = new HashMap<>();

  /** {@code base} has the bases that the rows may come from. */
  MmdbRecordTable(GeoIp2RecordFactory factory, GeoIp2Layout layout, BaseSnapshot base)
      throws IOException {
    this.factory = factory;
    this.layout = layout;
    for (BaseCopy<PlaceDatabase> copy : base.bases()) {
      bySlot.put(copy.file(), MappedMemory.ints(copy.file().slotCount()));
    }
  }

  /** A record goes to {@code section} when it is first met. */
  int valueOf(Placement row, OutputStream section) throws IOException {
    if (row instanceof BaseMatch match) {
      BaseNetwork network = match.network();
      IntBuffer known = requireNonNull(bySlot.get(network.base().file()));
      if (known.get(network.slot()) == 0) {
        known.put(network.slot(), add(row, section));
      }
      return known.get(network.slot());
    }
    Integer known = byPlace.get(row.place());
    if (known == null) {
      known = add(row, section);
      byPlace.put(row.place(), known);
    }
    return known;
  }

  private int add(Placement row, OutputStream section) throws IOException {
    Map<String, Object> record = factory.create(layout, row);
    if (record.isEmpty()) {
      return MmdbTree.EMPTY;
    }
    int offset =
        layout == GeoIp2Layout.COUNTRY
            ? countryRecords.computeIfAbsent(record, data::add)
            : data.add(record);
    data.drainTo(section);
    return MmdbTree.data(offset);
  }
}
