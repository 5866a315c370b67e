package io.geofeed.geo.loc;

import io.geofeed.common.PlainText;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** A number in a LOC record, with its range (RFC 1876 section 3). */
record Quantity(String name, String min, String max, int decimals, String unit) {
  static final Quantity LATITUDE = new Quantity("latitude", "-90", "90", 0, " degrees");
  static final Quantity LONGITUDE = new Quantity("longitude", "-180", "180", 0, " degrees");
  static final Quantity ALTITUDE = new Quantity("altitude", "-100000", "42849672.95", 2, "m");
  static final Quantity SIZE = length("size", "90000000");
  static final Quantity HORIZONTAL = length("horizontal precision", "90000000");
  static final Quantity VERTICAL = length("vertical precision", "90000000");
  static final Quantity HORIZONTAL_RADIUS = length("horizontal radius", "45000000");
  static final Quantity VERTICAL_RADIUS = length("vertical radius", "45000000");

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:[0-9]{1,20}(?:\\.[0-9]{0,20})?|\\.[0-9]{1,20})");
  private static final int QUOTED = 40;

  private static Quantity length(String name, String max) {
    return new Quantity(name, "0", max, 2, "m");
  }

  double check(double value) {
    if (!Double.isFinite(value)) {
      throw refuse(Double.toString(value), "");
    }
    BigDecimal number = BigDecimal.valueOf(value);
    if (!allows(number)) {
      String plain = number.stripTrailingZeros().toPlainString();
      throw refuse(plain.length() > QUOTED ? number.toString() : plain, "");
    }
    return value;
  }

  /** The token's value, counted in units of the last decimal place. */
  long read(String word) {
    boolean suffixed = unit.equals("m") && (word.endsWith("m") || word.endsWith("M"));
    String digits = suffixed ? word.substring(0, word.length() - 1) : word;
    if (NUMBER.matcher(digits).matches()) {
      BigDecimal number = new BigDecimal(digits).stripTrailingZeros();
      if (allows(number) && number.scale() <= decimals) {
        return number.movePointRight(decimals).longValueExact();
      }
    }
    throw refuse(
        word, decimals == 0 ? " with no decimals" : " with at most " + decimals + " decimals");
  }

  boolean allows(BigDecimal number) {
    return number.compareTo(new BigDecimal(min)) >= 0 && number.compareTo(new BigDecimal(max)) <= 0;
  }

  private IllegalArgumentException refuse(String value, String form) {
    return new IllegalArgumentException(
        "The %s must be a number from %s%s, not %s".formatted(name, range(), form, quote(value)));
  }

  String range() {
    return min + " to " + max + unit;
  }

  /** Input as a message may show it: short, and on one line. */
  static String quote(String input) {
    return '"' + PlainText.oneLine(input, QUOTED) + '"';
  }
}
