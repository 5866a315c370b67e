package io.geofeed.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.ip.Prefix;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes small MMDB files, by code that shares nothing with the product's reader or writer. */
public final class MmdbBuilder {
  public static final Instant BUILT_AT = Instant.parse("2026-06-01T00:00:00Z");

  /** Bytes that go into the data section as they are. */
  public record Raw(String hex) {}

  private record Unsigned(int type, int bytes, long value) {}

  private static final int EMPTY = -1;

  /** A value is a node's number, {@link #EMPTY}, or minus two less a record's offset. */
  private final List<int[]> nodes = new ArrayList<>(List.of(new int[] {EMPTY, EMPTY}));

  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final Map<Object, Integer> offsets = new HashMap<>();
  private final String type;
  private final int ipVersion;
  private final int recordBits;

  public MmdbBuilder(String type) {
    this(type, 6, 28);
  }

  public MmdbBuilder(String type, int ipVersion, int recordBits) {
    this.type = type;
    this.ipVersion = ipVersion;
    this.recordBits = recordBits;
  }

  /** A record in the layout of ip-location-db. */
  public static Map<String, Object> flat(
      String country, String state, String city, double latitude, double longitude) {
    return Map.of(
        "country_code",
        country,
        "state1",
        state,
        "city",
        city,
        "postcode",
        "",
        "timezone",
        "",
        "latitude",
        (float) latitude,
        "longitude",
        (float) longitude);
  }

  /** Replaces whatever lies in the prefix. */
  public MmdbBuilder put(String prefix, Object record) {
    int offset = offsets.computeIfAbsent(record, key -> data.size());
    if (offset == data.size()) {
      encode(record, data);
    }
    return set(Prefix.parse(prefix), -2 - offset);
  }

  /** Makes an IPv6 prefix lead to a node: the root is 0, and ::/96 is 96 if IPv4 was put first. */
  public MmdbBuilder link(String prefix, int node) {
    return set(Prefix.parse(prefix), node);
  }

  private MmdbBuilder set(Prefix prefix, int value) {
    BigInteger bits = new BigInteger(1, prefix.address().toBytes());
    int width = ipVersion == 4 ? 32 : 128;
    int[] node = nodes.get(0);
    int last = prefix.address().bits() - prefix.length();
    for (int bit = width - 1; bit > last; bit--) {
      int side = bits.testBit(bit) ? 1 : 0;
      if (node[side] < 0) {
        nodes.add(new int[] {node[side], node[side]});
        node[side] = nodes.size() - 1;
      }
      node = nodes.get(node[side]);
    }
    node[bits.testBit(last) ? 1 : 0] = value;
    return this;
  }

  public byte[] build() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int[] node : nodes) {
      long left = resolve(node[0]);
      long right = resolve(node[1]);
      if (recordBits == 28) {
        write(out, left, 3);
        write(out, (left >> 24 << 28) | right, 4);
      } else {
        write(out, left, recordBits / 8);
        write(out, right, recordBits / 8);
      }
    }
    out.writeBytes(new byte[16]);
    out.writeBytes(data.toByteArray());
    out.writeBytes("\u00ab\u00cd\u00efMaxMind.com".getBytes(ISO_8859_1));
    encode(
        Map.of(
            "binary_format_major_version", new Unsigned(5, 2, 2),
            "binary_format_minor_version", new Unsigned(5, 2, 0),
            "build_epoch", new Unsigned(9, 8, BUILT_AT.getEpochSecond()),
            "database_type", type,
            "description", Map.of("en", "For tests"),
            "languages", List.of("en"),
            "ip_version", new Unsigned(5, 2, ipVersion),
            "node_count", new Unsigned(6, 4, nodes.size()),
            "record_size", new Unsigned(5, 2, recordBits)),
        out);
    return out.toByteArray();
  }

  private long resolve(int value) {
    return value >= 0 ? value : value == EMPTY ? nodes.size() : nodes.size() + 14L - value;
  }

  private static void encode(Object value, ByteArrayOutputStream out) {
    if (value instanceof Map<?, ?> map) {
      control(out, 7, map.size());
      new TreeMap<>(map)
          .forEach((key, item) -> Stream.of(key, item).forEach(part -> encode(part, out)));
    } else if (value instanceof List<?> list) {
      control(out, 11, list.size());
      list.forEach(item -> encode(item, out));
    } else if (value instanceof String text) {
      control(out, 2, text.getBytes(UTF_8).length);
      out.writeBytes(text.getBytes(UTF_8));
    } else if (value instanceof Raw raw) {
      out.writeBytes(HexFormat.of().parseHex(raw.hex()));
    } else if (value instanceof Double number) {
      encode(new Unsigned(3, 8, Double.doubleToLongBits(number)), out);
    } else if (value instanceof Float number) {
      encode(new Unsigned(15, 4, Float.floatToIntBits(number)), out);
    } else if (value instanceof Integer number) {
      encode(new Unsigned(6, 4, number), out);
    } else {
      Unsigned number = (Unsigned) value;
      control(out, number.type(), number.bytes());
      write(out, number.value(), number.bytes());
    }
  }

  private static void control(ByteArrayOutputStream out, int type, int size) {
    int form = size < 29 ? 0 : size < 285 ? 1 : size < 65_821 ? 2 : 3;
    out.write((type > 7 ? 0 : type << 5) | (form == 0 ? size : 28 + form));
    if (type > 7) {
      out.write(type - 7);
    }
    write(out, size - List.of(0, 29, 285, 65_821).get(form), form);
  }

  private static void write(ByteArrayOutputStream out, long value, int bytes) {
    for (int i = bytes - 1; i >= 0; i--) {
      out.write((int) (value >>> (8 * i)));
    }
  }
}
