package io.geofeed.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Encodes values as the data section of the MaxMind DB format 2.0 has them. A map's entries are
 * written in the order in which it gives them.
 */
final class MmdbDataEncoder {
  private static final int POINTER = 1;
  private static final int STRING = 2;
  private static final int DOUBLE = 3;
  private static final int UINT16 = 5;
  private static final int UINT32 = 6;
  private static final int MAP = 7;
  private static final int UINT64 = 9;
  private static final int ARRAY = 11;
  private static final int BOOLEAN = 14;

  /** The offsets from which a pointer takes 3, 4 and 5 bytes. */
  private static final int[] POINTER_STEPS = {2_048, 526_336, 134_744_064};

  /** Far more than there are countries, regions and time zones. It bounds the heap. */
  private static final int MOST_SHARED = 20_000;

  record Uint64(long value) {}

  private final Set<String> sharedFields;
  private final Map<Object, Integer> offsets = new HashMap<>();
  private byte[] bytes = new byte[1024];
  private int buffered;
  private int drained;

  /**
   * @param sharedFields the keys whose values many records have. Each such value is stored once and
   *     then pointed to, and so is every key unless this is empty
   */
  MmdbDataEncoder(Set<String> sharedFields) {
    this.sharedFields = sharedFields;
  }

  /**
   * Appends a map, list, string, double, boolean or number, and gives its offset. An {@code
   * Integer} becomes a uint16 and a {@code Long} a uint32, as MaxMind's reader has it.
   */
  int add(Object value) {
    int offset = size();
    if (value instanceof String string) {
      byte[] text = string.getBytes(UTF_8);
      control(STRING, text.length);
      reserve(text.length);
      System.arraycopy(text, 0, bytes, buffered, text.length);
      buffered += text.length;
    } else if (value instanceof Double number) {
      control(DOUBLE, 8);
      bigEndian(Double.doubleToLongBits(number), 8);
    } else if (value instanceof Integer number) {
      unsigned(UINT16, number);
    } else if (value instanceof Long number) {
      unsigned(UINT32, number);
    } else if (value instanceof Uint64 number) {
      unsigned(UINT64, number.value());
    } else if (value instanceof Boolean flag) {
      control(BOOLEAN, flag ? 1 : 0);
    } else if (value instanceof Map<?, ?> map) {
      control(MAP, map.size());
      map.forEach(
          (key, item) -> {
            add(key, !sharedFields.isEmpty());
            add(item, sharedFields.contains(key));
          });
    } else {
      List<?> list = (List<?>) value;
      control(ARRAY, list.size());
      list.forEach(this::add);
    }
    return offset;
  }

  private void add(Object value, boolean shared) {
    Integer known = shared ? offsets.get(value) : null;
    if (known != null) {
      pointer(known);
      return;
    }
    int offset = add(value);
    if (shared && offsets.size() < MOST_SHARED) {
      offsets.put(value, offset);
    }
  }

  private void pointer(int offset) {
    int step = 0;
    while (step < POINTER_STEPS.length && offset >= POINTER_STEPS[step]) {
      step++;
    }
    long value = step == 0 || step == 3 ? offset : offset - POINTER_STEPS[step - 1];
    bigEndian((long) (POINTER << 5 | step << 3) << (8 * (step + 1)) | value, step + 2);
  }

  private void unsigned(int type, long value) {
    int length = (71 - Long.numberOfLeadingZeros(value)) / 8;
    control(type, length);
    bigEndian(value, length);
  }

  /** A field is at most 4,096 bytes, so the form for sizes past 65,820 is never needed. */
  private void control(int type, int size) {
    bigEndian((type > MAP ? 0 : type << 5) | (size < 29 ? size : size < 285 ? 29 : 30), 1);
    if (type > MAP) {
      bigEndian(type - MAP, 1);
    }
    if (size >= 285) {
      bigEndian(size - 285, 2);
    } else if (size >= 29) {
      bigEndian(size - 29, 1);
    }
  }

  private void bigEndian(long value, int length) {
    reserve(length);
    for (int i = length - 1; i >= 0; i--) {
      bytes[buffered++] = (byte) (value >>> (8 * i));
    }
  }

  private void reserve(int length) {
    if (buffered + length > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (buffered + length));
    }
  }

  /** Of all that was added, drained or not. */
  int size() {
    return Math.addExact(drained, buffered);
  }

  /** Moves out what was added since the last call, so that the section is never in memory. */
  void drainTo(OutputStream target) throws IOException {
    target.write(bytes, 0, buffered);
    drained = size();
    buffered = 0;
  }
}
