package io.geofeed.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Encodes values as the data section of the MaxMind DB format 2.0 has them. */
final class MmdbDataEncoder {
  private static final int POINTER_OF_32_BITS = 0b001_11_000;
  private static final int STRING = 2;
  private static final int DOUBLE = 3;
  private static final int MAP = 7;
  private static final int ARRAY = 11;

  /** A number of one of the format's unsigned types. */
  record Unsigned(int type, long value) {
    static Unsigned of16(int value) {
      return new Unsigned(5, value);
    }

    static Unsigned of32(int value) {
      return new Unsigned(6, value);
    }

    static Unsigned of64(long value) {
      return new Unsigned(9, value);
    }
  }

  /** Stands for a value that is stored elsewhere in the section. */
  record Pointer(int offset) {}

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Map<Object, Pointer> shared = new HashMap<>();
  private int drained;

  /** Stores a value that many records have, once. Readers also cache what a pointer leads to. */
  Pointer share(Object value) {
    return shared.computeIfAbsent(value, key -> new Pointer(add(value)));
  }

  /**
   * Appends a map, list, string, double, {@link Unsigned} or {@link Pointer}, and gives its offset.
   */
  int add(Object value) {
    int offset = size();
    if (value instanceof Map<?, ?> map) {
      control(MAP, map.size());
      new TreeMap<>(map)
          .forEach(
              (key, item) -> {
                add(key);
                add(item);
              });
    } else if (value instanceof List<?> list) {
      control(ARRAY, list.size());
      list.forEach(this::add);
    } else if (value instanceof Pointer pointer) {
      out.write(POINTER_OF_32_BITS);
      bigEndian(pointer.offset(), 4);
    } else if (value instanceof Double number) {
      control(DOUBLE, 8);
      bigEndian(Double.doubleToLongBits(number), 8);
    } else if (value instanceof Unsigned number) {
      int length = (71 - Long.numberOfLeadingZeros(number.value())) / 8;
      control(number.type(), length);
      bigEndian(number.value(), length);
    } else {
      byte[] text = ((String) value).getBytes(UTF_8);
      control(STRING, text.length);
      out.writeBytes(text);
    }
    return offset;
  }

  /** A field is at most 4,096 bytes, so the form for sizes past 65,820 is never needed. */
  private void control(int type, int size) {
    out.write((type > MAP ? 0 : type << 5) | (size < 29 ? size : size < 285 ? 29 : 30));
    if (type > MAP) {
      out.write(type - MAP);
    }
    if (size >= 285) {
      bigEndian(size - 285, 2);
    } else if (size >= 29) {
      out.write(size - 29);
    }
  }

  private void bigEndian(long value, int length) {
    for (int i = length - 1; i >= 0; i--) {
      out.write((int) (value >>> (8 * i)));
    }
  }

  /** Of all that was added, drained or not. */
  int size() {
    return Math.addExact(drained, out.size());
  }

  /** Moves out what was added since the last call, so that the section is never in memory. */
  void drainTo(OutputStream target) throws IOException {
    out.writeTo(target);
    drained = size();
    out.reset();
  }
}
