package io.geofeed.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.base.PlaceDatabase;
import io.geofeed.base.source.BaseCopy;
import io.geofeed.common.MappedMemory;
import io.geofeed.common.TempFile;
import io.geofeed.export.MmdbDataEncoder.Unsigned;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.BaseMatch;
import io.geofeed.index.Place;
import io.geofeed.index.Placement;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a MaxMind DB file with GeoIP2 City records. The rows are gone through twice, to count the
 * nodes and to write them, so that the tree is never in memory. The records wait in a temporary
 * file meanwhile.
 */
final class MmdbWriter {
  private static final Prefix IPV4 = Prefix.parse("::/96");
  private static final Prefix MAPPED = Prefix.parse("::ffff:0:0/96");
  private static final byte[] METADATA_MARKER =
      "\u00ab\u00cd\u00efMaxMind.com".getBytes(ISO_8859_1);

  private final MmdbDataEncoder data = new MmdbDataEncoder();
  private final IdentityHashMap<Place, Integer> records = new IdentityHashMap<>();

  /** For each base, the tree's value for each slot of its records; 0 until it is written. */
  private final IdentityHashMap<PlaceDatabase, IntBuffer> baseRecords = new IdentityHashMap<>();

  private final int[] root = new int[2];
  private int nodeCount;

  private MmdbWriter(BaseSnapshot base) throws IOException {
    for (BaseCopy<PlaceDatabase> copy : base.bases()) {
      baseRecords.put(copy.file(), MappedMemory.ints(copy.file().slotCount()));
    }
  }

  /** {@code base} has the bases that the rows may come from. */
  static void write(
      MergedRowSource rows, BaseSnapshot base, String type, Instant now, OutputStream out)
      throws IOException {
    MmdbWriter writer = new MmdbWriter(base);
    try (TempFile section = TempFile.of(records -> writer.countNodes(rows, records))) {
      int count = writer.nodeCount;
      int recordBytes = count + 16L + section.size() < 1 << 24 ? 3 : 4;
      NodeOutput nodes = new NodeOutput(out, count, recordBytes);
      nodes.accept(writer.root[0], writer.root[1]);
      writer.walk(rows, nodes, OutputStream.nullOutputStream());
      nodes.flush();
      out.write(new byte[16]);
      Files.copy(section.path(), out);
      out.write(METADATA_MARKER);
      metadata(type, description(base), now, count, recordBytes).drainTo(out);
    }
  }

  private void countNodes(MergedRowSource rows, OutputStream section) throws IOException {
    MmdbTree.NodeConsumer keepLast =
        (left, right) -> {
          root[0] = left;
          root[1] = right;
        };
    nodeCount = walk(rows, keepLast, section);
  }

  /** Each record goes to {@code section} when it is first met, and so only on the first walk. */
  private int walk(MergedRowSource rows, MmdbTree.NodeConsumer nodes, OutputStream section)
      throws IOException {
    MmdbTree tree = new MmdbTree(nodes);
    boolean[] pastIpv4 = {false};
    rows.writeEach(
        row -> {
          IpAddress address = row.prefix().address();
          if (!address.v6()) {
            tree.put(
                new Prefix(new IpAddress(true, 0, address.hi() >>> 32), 96 + row.prefix().length()),
                record(row, section));
          } else if (address.hi() >>> 48 != 0) {
            // The format keeps IPv4 in ::/16, of which no registry hands out any part.
            if (!pastIpv4[0]) {
              pastIpv4[0] = true;
              tree.put(MAPPED, tree.seal(IPV4));
            }
            tree.put(row.prefix(), record(row, section));
          }
        });
    if (!pastIpv4[0]) {
      tree.put(MAPPED, tree.seal(IPV4));
    }
    return tree.finish();
  }

  private int record(Placement row, OutputStream section) throws IOException {
    if (row instanceof BaseMatch match) {
      BaseNetwork network = match.network();
      IntBuffer known = requireNonNull(baseRecords.get(network.base().file()));
      if (known.get(network.slot()) == 0) {
        known.put(network.slot(), add(row, section));
      }
      return known.get(network.slot());
    }
    Integer known = records.get(row.place());
    if (known == null) {
      known = row.place().located() ? add(row, section) : MmdbTree.EMPTY;
      records.put(row.place(), known);
    }
    return known;
  }

  private int add(Placement row, OutputStream section) throws IOException {
    int offset = data.add(city(row.place()));
    data.drainTo(section);
    return MmdbTree.data(offset);
  }

  private Map<String, Object> city(Place place) {
    Location location = place.location();
    Coordinates at = place.coordinates();
    Map<String, Object> city = new HashMap<>();
    if (location.country() != null) {
      city.put(
          "country",
          data.share(coded(location.country(), Iso3166.countryName(location.country()))));
    }
    if (location.region() != null) {
      city.put(
          "subdivisions",
          data.share(
              List.of(
                  coded(location.region().substring(3), Iso3166.regionName(location.region())))));
    }
    if (location.city() != null) {
      city.put("city", Map.of("names", Map.of("en", location.city())));
    }
    if (location.postalCode() != null) {
      city.put("postal", Map.of("code", location.postalCode()));
    }
    if (at != null) {
      Map<String, Object> point =
          new HashMap<>(Map.of("latitude", at.latitude(), "longitude", at.longitude()));
      if (at.radiusKm() > 0) {
        point.put("accuracy_radius", Unsigned.of16(at.radiusKm()));
      }
      city.put("location", point);
    }
    return city;
  }

  private static Map<String, Object> coded(String code, @Nullable String name) {
    return name == null
        ? Map.of("iso_code", code)
        : Map.of("iso_code", code, "names", Map.of("en", name));
  }

  /** It carries the credit that the bases' licences ask for. */
  private static String description(BaseSnapshot base) {
    return base.bases().stream()
        .map(BaseCopy::attribution)
        .distinct()
        .map(
            credit ->
                ". " + credit.text() + (credit.url() == null ? "" : " (" + credit.url() + ")"))
        .collect(
            Collectors.joining(
                "", "Merged RFC 8805 geofeeds. Coordinates: GeoNames, CC BY 4.0", ""));
  }

  private static MmdbDataEncoder metadata(
      String type, String description, Instant now, int nodeCount, int recordBytes) {
    MmdbDataEncoder metadata = new MmdbDataEncoder();
    metadata.add(
        Map.of(
            "binary_format_major_version", Unsigned.of16(2),
            "binary_format_minor_version", Unsigned.of16(0),
            "build_epoch", Unsigned.of64(now.getEpochSecond()),
            "database_type", type,
            "description", Map.of("en", description),
            "ip_version", Unsigned.of16(6),
            "languages", List.of("en"),
            "node_count", Unsigned.of32(nodeCount),
            "record_size", Unsigned.of16(8 * recordBytes)));
    return metadata;
  }

  /** Writes {@code count} nodes, and so drops the root when it comes a second time, at the end. */
  private static final class NodeOutput implements MmdbTree.NodeConsumer {
    private final OutputStream out;
    private final int count;
    private final int recordBytes;
    private final byte[] buffer = new byte[24 << 10];
    private int size;
    private int written;

    NodeOutput(OutputStream out, int count, int recordBytes) {
      this.out = out;
      this.count = count;
      this.recordBytes = recordBytes;
    }

    @Override
    public void accept(int left, int right) throws IOException {
      if (written++ < count) {
        put(MmdbTree.resolve(left, count));
        put(MmdbTree.resolve(right, count));
      }
      if (size == buffer.length) {
        flush();
      }
    }

    private void put(int value) {
      for (int i = recordBytes - 1; i >= 0; i--) {
        buffer[size++] = (byte) (value >>> (8 * i));
      }
    }

    void flush() throws IOException {
      out.write(buffer, 0, size);
      size = 0;
    }
  }
}
