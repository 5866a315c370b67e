package io.geofeed.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.export.MmdbDataEncoder.Unsigned;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.Place;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a MaxMind DB file with GeoIP2 City records. The rows are gone through twice, to count the
 * nodes and to write them, so that the tree is never in memory.
 */
final class MmdbWriter {
  private static final Prefix IPV4 = Prefix.parse("::/96");
  private static final Prefix MAPPED = Prefix.parse("::ffff:0:0/96");
  private static final byte[] METADATA_MARKER =
      "\u00ab\u00cd\u00efMaxMind.com".getBytes(ISO_8859_1);

  private final MmdbDataEncoder data = new MmdbDataEncoder();
  private final IdentityHashMap<Place, Integer> records = new IdentityHashMap<>();

  private MmdbWriter() {}

  static void write(MergedRowSource rows, String type, Instant now, OutputStream out)
      throws IOException {
    MmdbWriter writer = new MmdbWriter();
    int[] root = new int[2];
    int count =
        writer.walk(
            rows,
            (left, right) -> {
              root[0] = left;
              root[1] = right;
            });
    int recordBytes = count + 16L + writer.data.size() < 1 << 24 ? 3 : 4;
    NodeOutput nodes = new NodeOutput(out, count, recordBytes);
    nodes.accept(root[0], root[1]);
    writer.walk(rows, nodes);
    nodes.flush();
    out.write(new byte[16]);
    writer.data.writeTo(out);
    out.write(METADATA_MARKER);
    metadata(type, now, count, recordBytes).writeTo(out);
  }

  private int walk(MergedRowSource rows, MmdbTree.NodeConsumer nodes) throws IOException {
    MmdbTree tree = new MmdbTree(nodes);
    rows.writeEach(
        row -> {
          IpAddress address = row.prefix().address();
          if (!address.v6()) {
            tree.put(
                new Prefix(new IpAddress(true, 0, address.hi() >>> 32), 96 + row.prefix().length()),
                record(row.place()));
          }
        });
    tree.put(MAPPED, tree.seal(IPV4));
    rows.writeEach(
        row -> {
          // The format keeps IPv4 in ::/16, of which no registry hands out any part.
          if (row.prefix().address().v6() && row.prefix().address().hi() >>> 48 != 0) {
            tree.put(row.prefix(), record(row.place()));
          }
        });
    return tree.finish();
  }

  private int record(Place place) {
    return records.computeIfAbsent(
        place,
        key -> place.location().located() ? MmdbTree.data(data.add(city(place))) : MmdbTree.EMPTY);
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
      city.put(
          "location",
          Map.of(
              "latitude",
              at.latitude(),
              "longitude",
              at.longitude(),
              "accuracy_radius",
              Unsigned.of16(at.radiusKm())));
    }
    return city;
  }

  private static Map<String, Object> coded(String code, @Nullable String name) {
    return name == null
        ? Map.of("iso_code", code)
        : Map.of("iso_code", code, "names", Map.of("en", name));
  }

  private static MmdbDataEncoder metadata(
      String type, Instant now, int nodeCount, int recordBytes) {
    MmdbDataEncoder metadata = new MmdbDataEncoder();
    metadata.add(
        Map.of(
            "binary_format_major_version", Unsigned.of16(2),
            "binary_format_minor_version", Unsigned.of16(0),
            "build_epoch", Unsigned.of64(now.getEpochSecond()),
            "database_type", type,
            "description",
                Map.of("en", "Merged RFC 8805 geofeeds. Coordinates: GeoNames, CC BY 4.0"),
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
