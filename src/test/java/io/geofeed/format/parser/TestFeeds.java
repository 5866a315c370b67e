package io.geofeed.format.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import java.util.List;

/** Shorthand for reading a feed that a test spells out. */
final class TestFeeds {
  static final ParseOptions DEFAULTS = ParseOptions.defaults();

  private TestFeeds() {}

  static ParseResult read(String text) {
    return read(text, DEFAULTS);
  }

  static ParseResult read(String text, ParseOptions options) {
    return FeedParser.read(text.getBytes(UTF_8), options);
  }

  /** Such as "2 error host-bits". */
  static List<String> codes(ParseResult reading) {
    return reading.findings().stream()
        .map(f -> f.line() + " " + f.severity().label() + " " + f.code())
        .toList();
  }

  static List<String> cities(ParseResult reading) {
    return reading.entries().stream().map(entry -> entry.location().city()).toList();
  }
}
