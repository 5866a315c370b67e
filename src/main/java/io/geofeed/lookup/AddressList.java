package io.geofeed.lookup;

import java.util.Arrays;

/**
 * A batch's addresses as given, packed: a string for each would take many times the body's size.
 */
final class AddressList {
  private final StringBuilder text;
  private int[] ends = new int[64];
  private int size;

  AddressList(int maxChars) {
    text = new StringBuilder(maxChars);
  }

  void add(String address) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    ends[size++] = text.append(address).length();
  }

  String get(int i) {
    return text.substring(i == 0 ? 0 : ends[i - 1], ends[i]);
  }

  int size() {
    return size;
  }

  /** The most heap that the list takes. */
  long heapBytes() {
    return (long) Character.BYTES * text.capacity() + (long) Integer.BYTES * ends.length;
  }
}
