package io.geofeed.geo.loc;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** The master-file format (RFC 1876 section 3). */
final class LocText {
  private static final Axis LATITUDE = new Axis("latitude", "90", "N", "S");
  private static final Axis LONGITUDE = new Axis("longitude", "180", "E", "W");
  private static final long MINUTE = 60_000;
  private static final long DEFAULT_HORIZONTAL = 1_000_000;
  private static final long DEFAULT_VERTICAL = 1_000;

  private LocText() {}

  static Loc read(String text) {
    Deque<String> words = new ArrayDeque<>(MasterFile.data(text));
    if ("\\#".equals(words.peek())) {
      words.remove();
      return generic(words);
    }
    Loc loc =
        new Loc(
            LATITUDE.read(words),
            LONGITUDE.read(words),
            next(words, Quantity.ALTITUDE),
            diameter(words, Quantity.SIZE, Loc.DEFAULT_SIZE),
            diameter(words, Quantity.HORIZONTAL, DEFAULT_HORIZONTAL),
            diameter(words, Quantity.VERTICAL, DEFAULT_VERTICAL));
    if (!words.isEmpty()) {
      throw new IllegalArgumentException(
          "Nothing may follow the vertical precision, but "
              + Quantity.quote(words.remove())
              + " does");
    }
    return loc;
  }

  /** RFC 3597 section 5: a length, then hex. */
  private static Loc generic(Deque<String> words) {
    long length = next(words, new Quantity("RDATA length", "0", "65535", 0, ""));
    byte[] rdata = LocRdata.octets(String.join("", words));
    if (rdata.length != length) {
      throw new IllegalArgumentException(
          "The RDATA length is " + length + ", but " + rdata.length + " octets follow");
    }
    return LocRdata.read(rdata);
  }

  private static long next(Deque<String> words, Quantity field) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException(
          "The record ends before the " + field.name() + ", a number from " + field.range());
    }
    return field.read(words.remove());
  }

  /** Keeps the first digit, as appendix A does, so that the RDATA is what a name server sends. */
  private static long diameter(Deque<String> words, Quantity field, long absent) {
    return words.isEmpty() ? absent : DiameterCodec.roundDown(next(words, field));
  }

  static String write(Loc loc) {
    return String.join(
        " ",
        LATITUDE.write(loc.latitudeMas()),
        LONGITUDE.write(loc.longitudeMas()),
        metres(loc.altitudeCm()),
        metres(loc.sizeCm()),
        metres(loc.horizontalPrecisionCm()),
        metres(loc.verticalPrecisionCm()));
  }

  private static String metres(long centimetres) {
    return centimetres % 100 == 0
        ? centimetres / 100 + "m"
        : BigDecimal.valueOf(centimetres, 2).toPlainString() + "m";
  }

  private record Axis(String name, String maxDegrees, String positive, String negative) {
    long read(Deque<String> words) {
      long angle = Loc.DEGREE * next(words, part("degrees", maxDegrees, 0));
      if (numberFollows(words)) {
        angle += MINUTE * next(words, part("minutes", "59", 0));
      }
      if (numberFollows(words)) {
        angle += next(words, part("seconds", "59.999", 3));
      }
      String side = words.poll();
      if (side != null && side.matches("(?i)" + positive + "|" + negative)) {
        return positive.equalsIgnoreCase(side) ? angle : -angle;
      }
      throw new IllegalArgumentException(
          "The %s must end in %s or %s%s"
              .formatted(
                  name, positive, negative, side == null ? "" : ", not " + Quantity.quote(side)));
    }

    private Quantity part(String part, String max, int decimals) {
      return new Quantity(part + " of " + name, "0", max, decimals, "");
    }

    private static boolean numberFollows(Deque<String> words) {
      return !words.isEmpty() && !Character.isLetter(words.element().charAt(0));
    }

    String write(long signed) {
      long angle = Math.abs(signed);
      return String.format(
          Locale.ROOT,
          "%d %02d %02d.%03d %s",
          angle / Loc.DEGREE,
          angle / MINUTE % 60,
          angle / 1000 % 60,
          angle % 1000,
          signed < 0 ? negative : positive);
    }
  }
}
