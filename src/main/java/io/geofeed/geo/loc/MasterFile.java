package io.geofeed.geo.loc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The syntax around a record's data (RFC 1035 section 5.1). */
final class MasterFile {
  private static final int MAX_LENGTH = 10_000;
  private static final Pattern TOKEN = Pattern.compile(";[^\\r\\n]*|[()]|(?:\\\\.|[^\\s();])++");
  private static final Pattern TYPE = Pattern.compile("(?i)LOC|TYPE29");
  private static final Pattern TTL_OR_CLASS =
      Pattern.compile("(?i)(?:[0-9]++[smhdw]?)++|IN|CS|CH|HS|CLASS[0-9]+");

  private MasterFile() {}

  /** The tokens of the data, without owner, TTL, class, type, parentheses and comments. */
  static List<String> data(String text) {
    List<String> tokens = tokens(text);
    // From the right, because the owner may be called "loc" too.
    for (int type = Math.min(3, tokens.size() - 1); type >= 0; type--) {
      if (TYPE.matcher(tokens.get(type)).matches()) {
        for (int i = 1; i < type; i++) {
          if (!TTL_OR_CLASS.matcher(tokens.get(i)).matches()) {
            throw new IllegalArgumentException(
                "Only a TTL and a class may stand between the owner and LOC, not "
                    + Quantity.quote(tokens.get(i)));
          }
        }
        return tokens.subList(type + 1, tokens.size());
      }
    }
    return tokens;
  }

  private static List<String> tokens(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "A LOC record may have " + MAX_LENGTH + " characters, not " + text.length());
    }
    List<String> tokens = new ArrayList<>();
    int open = 0;
    Matcher matcher = TOKEN.matcher(text);
    while (open >= 0 && matcher.find()) {
      switch (text.charAt(matcher.start())) {
        case '(' -> open++;
        case ')' -> open--;
        case ';' -> {}
        default -> tokens.add(matcher.group());
      }
    }
    if (open != 0) {
      throw new IllegalArgumentException("The record's parentheses are not balanced");
    }
    return tokens;
  }
}
