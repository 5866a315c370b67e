package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Splits a query into its parameters. Netty's decoder refuses the whole query for one bad escape,
 * which may be in a parameter that is a visitor's and none of ours.
 */
final class QueryParser {
  private QueryParser() {}

  static Map<String, List<String>> parse(String query) {
    Map<String, List<String>> parameters = new HashMap<>();
    for (String pair : query.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      parameters
          .computeIfAbsent(decode(parts[0]), name -> new ArrayList<>())
          .add(parts.length == 1 ? "" : decode(parts[1]));
    }
    return parameters;
  }

  /** Text with a malformed escape stays as it is. */
  static String decode(String text) {
    try {
      return text.indexOf('%') < 0 ? text : URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException e) {
      return text;
    }
  }
}
