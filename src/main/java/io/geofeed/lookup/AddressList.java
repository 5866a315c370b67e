package io.geofeed.lookup;

import java.util.Arrays;

/**
 * A batch's addresses as given, packed: a string for each would take many times the body's size.
 */
final class AddressList {
  private final char[] text;
  private int[] ends = new int[64];
  private int size;

  AddressList(int maxChars) {
    text = new char[maxChars];
  }

  void add(char[] source, int offset, int length) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, 2 * size);
    }
    System.arraycopy(source, offset, text, start(size), length);
    ends[size] = start(size) + length;
    size++;
  }

  String get(int i) {
    return new String(text, start(i), ends[i] - start(i));
  }

  private int start(int i) {
    return i == 0 ? 0 : ends[i - 1];
  }

  int size() {
    return size;
  }

  /** The heap that the list takes. */
  long heapBytes() {
    return (long) Character.BYTES * text.length + (long) Integer.BYTES * ends.length;
  }
}
