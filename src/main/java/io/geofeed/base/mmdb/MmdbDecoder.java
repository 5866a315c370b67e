package io.geofeed.base.mmdb;

import static io.geofeed.base.mmdb.InvalidMmdbException.damaged;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Decodes one value of a data section, within limits that no real record comes near. */
final class MmdbDecoder {
  private static final int POINTER = 1;
  private static final int STRING = 2;
  private static final int DOUBLE = 3;
  private static final int BYTES = 4;
  private static final int UINT16 = 5;
  private static final int UINT32 = 6;
  private static final int MAP = 7;
  private static final int INT32 = 8;
  private static final int UINT64 = 9;
  private static final int UINT128 = 10;
  private static final int ARRAY = 11;
  private static final int BOOLEAN = 14;
  private static final int FLOAT = 15;

  private static final int[] POINTER_BIAS = {0, 2048, 526_336, 0};
  private static final int[] SIZE_BIAS = {29, 285, 65_821};
  private static final int MAX_DEPTH = 32;

  /** Pointers let a small file describe an enormous value, so values and bytes are counted. */
  private static final int MAX_WORK = 1 << 17;

  private final ByteBuffer section;
  private final Predicate<String> wantedKey;
  private int position;
  private int work;

  /** Of the value whose control bytes were read last; for a pointer, where it leads. */
  private int size;

  private MmdbDecoder(ByteBuffer section, int offset, Predicate<String> wantedKey) {
    this.section = section;
    this.position = offset;
    this.wantedKey = wantedKey;
  }

  static Object decode(ByteBuffer section, int offset, Predicate<String> wantedKey) {
    try {
      return new MmdbDecoder(section, offset, wantedKey).value(0);
    } catch (IndexOutOfBoundsException e) {
      throw damaged("a value lies outside its section");
    }
  }

  private Object value(int depth) {
    int type = control(depth);
    return switch (type) {
      case POINTER -> pointedTo(depth);
      case STRING -> string();
      case MAP -> map(size, depth);
      case ARRAY -> array(size, depth);
      case DOUBLE -> Double.longBitsToDouble(number(8, 8));
      case FLOAT -> (double) Float.intBitsToFloat((int) number(4, 4));
      case UINT16 -> number(0, 2);
      case UINT32 -> number(0, 4);
      case INT32 -> (long) (int) number(0, 4);
      case UINT64 -> number(0, 8);
      case UINT128 -> new BigInteger(1, bytes());
      case BYTES -> bytes();
      default -> size != 0;
    };
  }

  private Object pointedTo(int depth) {
    int next = position;
    position = size;
    Object value = value(depth + 1);
    position = next;
    return value;
  }

  private Map<String, Object> map(int count, int depth) {
    Map<String, Object> map = new HashMap<>();
    for (int i = 0; i < count; i++) {
      if (!(value(depth + 1) instanceof String key)) {
        throw damaged("a map has a key that is not text");
      }
      if (wantedKey.test(key)) {
        map.put(key, value(depth + 1));
      } else {
        skip(depth + 1);
      }
    }
    return map;
  }

  private List<Object> array(int count, int depth) {
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(value(depth + 1));
    }
    return items;
  }

  private void skip(int depth) {
    int type = control(depth);
    if (type == MAP || type == ARRAY) {
      for (int left = type == MAP ? 2 * size : size; left > 0; left--) {
        skip(depth + 1);
      }
    } else if (type != POINTER && type != BOOLEAN) {
      position += size;
    }
  }

  /** Reads a value's type, which it returns, and its {@link #size}. */
  private int control(int depth) {
    if (depth > MAX_DEPTH) {
      throw damaged("a value is nested without end");
    }
    spend(1);
    int control = (int) unsigned(1);
    int type = control >>> 5;
    if (type == POINTER) {
      int form = (control >>> 3) & 3;
      long high = form == 3 ? 0 : (long) (control & 7) << (8 * (form + 1));
      size = (int) (high + unsigned(form + 1) + POINTER_BIAS[form]);
      return type;
    }
    if (type == 0) {
      type = MAP + (int) unsigned(1);
      if (type == MAP || (type > ARRAY && type != BOOLEAN && type != FLOAT)) {
        throw damaged("a value has an unknown type");
      }
    }
    size = control & 31;
    if (size >= 29) {
      size = SIZE_BIAS[size - 29] + (int) unsigned(size - 28);
    }
    return type;
  }

  private String string() {
    byte[] bytes = bytes();
    String text = new String(bytes, UTF_8);
    if (text.indexOf(0xfffd) >= 0 && !Arrays.equals(bytes, text.getBytes(UTF_8))) {
      throw damaged("a text is not UTF-8");
    }
    return text;
  }

  private byte[] bytes() {
    spend(size);
    byte[] bytes = new byte[size];
    section.get(position, bytes);
    position += size;
    return bytes;
  }

  private long number(int leastBytes, int mostBytes) {
    if (size < leastBytes || size > mostBytes) {
      throw damaged("a number has the wrong length");
    }
    return unsigned(size);
  }

  private long unsigned(int length) {
    long value = 0;
    for (int i = 0; i < length; i++) {
      value = (value << 8) | (section.get(position++) & 0xff);
    }
    return value;
  }

  private void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw damaged("a record is far too large");
    }
  }
}
