package io.geofeed.registry.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.ip.IpRange;
import io.geofeed.registry.GeofeedReference;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers one object of a dump after another. Only the few attributes that matter are decoded. */
final class DumpObjectParser {
  private static final int MAX_VALUE = 1 << 16;
  private static final int MAX_REFERENCES = 50;

  private enum Attribute {
    RANGE,
    GEOFEED,
    REMARK,
    DESCRIPTION,
    NAME,
    MODIFIED
  }

  private final String source;
  private final DumpReader.Sink sink;
  private final List<String> attributes = new ArrayList<>();
  private final List<String> remarks = new ArrayList<>();
  private final List<String> descriptions = new ArrayList<>();
  private @Nullable Attribute open;
  private String value = "";
  private @Nullable String range;
  private @Nullable String name;
  private @Nullable String modified;
  private boolean spoiled;
  private long objects;
  private long skipped;

  DumpObjectParser(String source, DumpReader.Sink sink) {
    this.source = source;
    this.sink = sink;
  }

  void line(byte[] bytes, int from, int end) {
    int to = end;
    while (to > from && (bytes[to - 1] & 0xff) <= ' ') {
      to--;
    }
    if (to == from) {
      end();
    } else if (bytes[from] == ' ' || bytes[from] == '\t' || bytes[from] == '+') {
      // RFC 2622 section 2: the value goes on.
      if (open != null && value.length() < MAX_VALUE) {
        value += " " + text(bytes, from + 1, to);
      }
    } else if (bytes[from] != '#' && bytes[from] != '%') {
      close();
      int colon = from;
      while (colon < to && bytes[colon] != ':') {
        colon++;
      }
      open = colon == to ? null : attribute(bytes, from, colon - from);
      value = open == null ? "" : text(bytes, colon + 1, to);
    }
  }

  private static @Nullable Attribute attribute(byte[] bytes, int at, int length) {
    return switch (bytes[at] | 0x20) {
      case 'i' ->
          is("inetnum", bytes, at, length) || is("inet6num", bytes, at, length)
              ? Attribute.RANGE
              : null;
      case 'd' -> is("descr", bytes, at, length) ? Attribute.DESCRIPTION : null;
      case 'g' -> is("geofeed", bytes, at, length) ? Attribute.GEOFEED : null;
      case 'r' -> is("remarks", bytes, at, length) ? Attribute.REMARK : null;
      case 'l' -> is("last-modified", bytes, at, length) ? Attribute.MODIFIED : null;
      case 'u' -> is("updated", bytes, at, length) ? Attribute.MODIFIED : null;
      case 'c' ->
          is("comment", bytes, at, length)
              ? Attribute.REMARK
              : is("changed", bytes, at, length) ? Attribute.MODIFIED : null;
      case 'n' ->
          is("netname", bytes, at, length)
              ? Attribute.NAME
              : is("netrange", bytes, at, length) ? Attribute.RANGE : null;
      default -> null;
    };
  }

  private static boolean is(String name, byte[] bytes, int at, int length) {
    boolean same = length == name.length();
    for (int i = 1; same && i < length; i++) {
      same = (bytes[at + i] | 0x20) == name.charAt(i);
    }
    return same;
  }

  private static String text(byte[] bytes, int from, int to) {
    int start = from;
    while (start < to && (bytes[start] == ' ' || bytes[start] == '\t')) {
      start++;
    }
    return new String(bytes, start, to - start, ISO_8859_1);
  }

  private void close() {
    if (open == null) {
      return;
    }
    switch (open) {
      case RANGE -> {
        // Two ranges: a blank line is missing, and nobody can tell whose reference is whose.
        spoiled |= range != null;
        range = withoutComment(value);
      }
      case GEOFEED -> keep(attributes, withoutComment(value));
      case REMARK -> keepIfRelevant(remarks);
      case DESCRIPTION -> keepIfRelevant(descriptions);
      case NAME -> name = value;
      case MODIFIED -> modified = value;
    }
    open = null;
  }

  private static void keep(List<String> values, String text) {
    if (!text.isEmpty() && values.size() < MAX_REFERENCES) {
      values.add(text);
    }
  }

  /** A line with the word, or the URL that a near miss has on the line after it. */
  private void keepIfRelevant(List<String> lines) {
    if (mentionsFeed(value) || (!lines.isEmpty() && value.contains("://"))) {
      keep(lines, value);
    }
  }

  /** Nearly every line of a dump comes by here, so it allocates nothing. */
  private static boolean mentionsFeed(String text) {
    for (int i = 0; i + 4 <= text.length(); i++) {
      if ((text.charAt(i) | 0x20) == 'f' && text.regionMatches(true, i, "feed", 0, 4)) {
        return true;
      }
    }
    return false;
  }

  private static String withoutComment(String text) {
    int hash = text.indexOf('#');
    return (hash < 0 ? text : text.substring(0, hash)).strip();
  }

  /** Marks the current object as unreadable. */
  void spoil() {
    spoiled = true;
  }

  void end() {
    close();
    if (range != null) {
      emit(spoiled ? null : RegistryText.range(range));
    }
    attributes.clear();
    remarks.clear();
    descriptions.clear();
    range = null;
    name = null;
    modified = null;
    spoiled = false;
  }

  private void emit(@Nullable IpRange addresses) {
    if (addresses == null) {
      skipped++;
      return;
    }
    GeofeedReference reference =
        attributes.isEmpty() && remarks.isEmpty() && descriptions.isEmpty()
            ? GeofeedReference.NONE
            : GeofeedReference.of(attributes, remarks)
                .orElse(GeofeedReference.of(List.of(), descriptions));
    if (!reference.equals(GeofeedReference.NONE)) {
      sink.accept(RegistryObject.of(addresses, reference, name, modified, source));
    }
    if (++objects % 10_000 == 0) {
      sink.progress(objects);
    }
  }

  DumpReader.Totals totals() {
    return new DumpReader.Totals(objects, skipped, false);
  }
}
