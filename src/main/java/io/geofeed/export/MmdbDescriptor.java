package io.geofeed.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.base.source.BaseCopy;
import io.geofeed.index.AnswerSnapshot;
import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What an MMDB file's metadata says of its content. All of it follows from the data, and none from
 * the clock, so that the same data gives the same bytes.
 *
 * @param description carries the credit that the licences ask for
 */
record MmdbDescriptor(MmdbType type, String description, long buildEpoch) {
  private static final byte[] MARKER = "\u00ab\u00cd\u00efMaxMind.com".getBytes(ISO_8859_1);

  /** OpenSearch looks for the type in this many bytes at the end, and refuses a shorter file. */
  private static final int TAIL = 512;

  static MmdbDescriptor of(MmdbType type, AnswerSnapshot data) {
    String description =
        data.base().bases().stream()
            .map(BaseCopy::attribution)
            .distinct()
            .map(
                credit ->
                    ". " + credit.text() + (credit.url() == null ? "" : " (" + credit.url() + ")"))
            .collect(
                Collectors.joining(
                    "", "Merged RFC 8805 geofeeds. Coordinates: GeoNames, CC BY 4.0", ""));
    // libmaxminddb takes 0 for a missing value, and refuses the file.
    return new MmdbDescriptor(type, description, Math.max(1, data.updatedAt().getEpochSecond()));
  }

  /** Writes the metadata section, which follows {@code bytesBefore} of tree and records. */
  void write(int nodeCount, int recordBytes, long bytesBefore, OutputStream out)
      throws IOException {
    int padding = (int) Math.max(0, TAIL - bytesBefore - description.length());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("binary_format_major_version", 2);
    fields.put("binary_format_minor_version", 0);
    fields.put("build_epoch", new MmdbDataEncoder.Uint64(buildEpoch));
    fields.put("description", Map.of("en", description + " ".repeat(padding)));
    fields.put("database_type", type.name());
    fields.put("ip_version", 6);
    fields.put("languages", List.of("en"));
    fields.put("node_count", (long) nodeCount);
    fields.put("record_size", 8 * recordBytes);
    MmdbDataEncoder metadata = new MmdbDataEncoder(Set.of());
    metadata.add(fields);
    out.write(MARKER);
    metadata.drainTo(out);
  }
}
