package io.geofeed.geo.loc;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;

/** The master-file format (RFC 1876 section 3). */
final class LocText {
  private static final AngleSyntax LATITUDE = new AngleSyntax("latitude", "90", "N", "S");
  private static final AngleSyntax LONGITUDE = new AngleSyntax("longitude", "180", "E", "W");
  private static final long MINUTE = 60_000;
  private static final long DEFAULT_HORIZONTAL = 1_000_000;
  private static final long DEFAULT_VERTICAL = 1_000;

  private LocText() {}

  static Loc read(String text) {
    Deque<String> tokens = new ArrayDeque<>(MasterFile.data(text));
    if ("\\#".equals(tokens.peek())) {
      tokens.remove();
      return generic(tokens);
    }
    Loc loc =
        new Loc(
            LATITUDE.read(tokens),
            LONGITUDE.read(tokens),
            next(tokens, Quantity.ALTITUDE),
            diameter(tokens, Quantity.SIZE, Loc.DEFAULT_SIZE),
            diameter(tokens, Quantity.HORIZONTAL, DEFAULT_HORIZONTAL),
            diameter(tokens, Quantity.VERTICAL, DEFAULT_VERTICAL));
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException(
          "Nothing may follow the vertical precision, but "
              + Quantity.quote(tokens.remove())
              + " does");
    }
    return loc;
  }

  /** RFC 3597 section 5: a length, then hex. */
  private static Loc generic(Deque<String> tokens) {
    long length = next(tokens, new Quantity("RDATA length", "0", "65535", 0, ""));
    byte[] rdata = LocRdata.octets(String.join("", tokens));
    if (rdata.length != length) {
      throw new IllegalArgumentException(
          "The RDATA length is " + length + ", but " + rdata.length + " octets follow");
    }
    return LocRdata.read(rdata);
  }

  private static long next(Deque<String> tokens, Quantity field) {
    if (tokens.isEmpty()) {
      throw new IllegalArgumentException(
          "The record ends before the " + field.name() + ", a number from " + field.range());
    }
    return field.read(tokens.remove());
  }

  /** Keeps the first digit, as appendix A does, so that the RDATA is what a name server sends. */
  private static long diameter(Deque<String> tokens, Quantity field, long absent) {
    return tokens.isEmpty() ? absent : DiameterCodec.roundDown(next(tokens, field));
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

  private record AngleSyntax(String name, String maxDegrees, String positive, String negative) {
    long read(Deque<String> tokens) {
      long angle = Loc.DEGREE * next(tokens, part("degrees", maxDegrees, 0));
      if (numberFollows(tokens)) {
        angle += MINUTE * next(tokens, part("minutes", "59", 0));
      }
      if (numberFollows(tokens)) {
        angle += next(tokens, part("seconds", "59.999", 3));
      }
      String side = tokens.poll();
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

    private static boolean numberFollows(Deque<String> tokens) {
      return !tokens.isEmpty() && !Character.isLetter(tokens.element().charAt(0));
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
