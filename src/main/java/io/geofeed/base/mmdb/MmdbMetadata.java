package io.geofeed.base.mmdb;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.common.PlainText;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of itself.
 *
 * @param description the English one, or empty
 * @param builtAt null if the file names no plausible time
 * @param offset where in the file the metadata's marker begins
 */
public record MmdbMetadata(
    String type,
    String description,
    @Nullable Instant builtAt,
    int ipVersion,
    int nodeCount,
    int recordBits,
    int offset) {
  private static final ByteBuffer MARKER =
      ByteBuffer.wrap("\u00ab\u00cd\u00efMaxMind.com".getBytes(ISO_8859_1));
  private static final int MAX_BYTES = 128 << 10;
  private static final long YEAR_10000 = 253_402_300_800L;

  static MmdbMetadata read(ByteBuffer file) {
    int offset = find(file);
    if (offset < 0) {
      throw new InvalidMmdbException(
          "The file has no MMDB metadata at its end: it is cut short, or is not an MMDB file");
    }
    int start = offset + MARKER.limit();
    if (!(MmdbDecoder.decode(file.slice(start, file.limit() - start), 0, key -> true)
        instanceof Map<?, ?> fields)) {
      throw InvalidMmdbException.damaged("its metadata is not a map");
    }
    if (number(fields, "binary_format_major_version") != 2) {
      throw new InvalidMmdbException("The file is not in version 2 of the MMDB format");
    }
    long version = number(fields, "ip_version");
    long nodes = number(fields, "node_count");
    long bits = number(fields, "record_size");
    if ((version != 4 && version != 6) || (bits != 24 && bits != 28 && bits != 32)) {
      throw InvalidMmdbException.damaged("its metadata has an unknown IP version or record size");
    }
    if (nodes < 1 || nodes > offset || nodes * bits / 4 + MmdbFile.SEPARATOR > offset) {
      throw InvalidMmdbException.damaged("its search tree does not fit in it");
    }
    long built = number(fields, "build_epoch");
    return new MmdbMetadata(
        text(fields.get("database_type")),
        fields.get("description") instanceof Map<?, ?> texts ? text(texts.get("en")) : "",
        built > 0 && built < YEAR_10000 ? Instant.ofEpochSecond(built) : null,
        (int) version,
        (int) nodes,
        (int) bits,
        offset);
  }

  /** Where the last marker is, or -1. */
  static int find(ByteBuffer file) {
    int length = MARKER.limit();
    for (int at = file.limit() - length; at >= Math.max(0, file.limit() - MAX_BYTES); at--) {
      if (file.get(at) == MARKER.get(0) && file.slice(at, length).equals(MARKER)) {
        return at;
      }
    }
    return -1;
  }

  private static long number(Map<?, ?> fields, String name) {
    return fields.get(name) instanceof Long number ? number : -1;
  }

  private static String text(@Nullable Object value) {
    return value instanceof String text ? PlainText.oneLine(text, 200) : "";
  }
}
