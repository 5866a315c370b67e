package io.geofeed.format.parser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.format.Iso3166;
import io.geofeed.format.PlaceLookup;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Recovers a city's name from bytes in an unnamed charset, or from text that was encoded twice. */
final class CityDecoder {
  private static final int LONGEST_NAME = 100;
  private static final Charset WESTERN = Charset.forName("windows-1252");

  private static final List<Charset> LEGACY =
      Stream.of(
              """
              windows-1252 windows-1250 windows-1254 windows-1257 windows-1251 windows-1253
              windows-1255 windows-1256 ISO-8859-2 KOI8-R x-MacRoman IBM850 GBK Big5 windows-31j
              EUC-KR"""
                  .split("\\s"))
          .filter(Charset::isSupported)
          .map(Charset::forName)
          .toList();

  /** The gazetteer ignores symbols, so a reading with one would match though it is wrong. */
  private static final Pattern NAME =
      Pattern.compile("[\\p{L}\\p{M}\\x20-\\x7e’&&[^\\p{Lm}ªºµƒ]]+");

  private static final Pattern CAPITAL_WITHIN = Pattern.compile("\\p{Ll}[\\p{Lu}&&[^A-Z]]");

  /** Czech "Úžice" happens to be valid UTF-8 too, for an Arabic letter before "ice". */
  private static final Pattern IMPLAUSIBLE =
      Pattern.compile(
          "[\\p{C}\\uFFFD]|[A-Za-z]%1$s|%1$s[A-Za-z]"
              .formatted("[^\\p{IsLatin}\\p{IsCommon}\\p{IsInherited}]"));

  /** What windows-1252 has for the bytes from 0x80 to 0x9f. */
  private static final String WESTERN_EXTRAS =
      "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

  record Decoded(String city, Charset charset) {}

  private CityDecoder() {}

  /** The name, if the common legacy charsets yield exactly one known place of the country. */
  static @Nullable Decoded fromLegacy(byte[] bytes, String country, PlaceLookup places) {
    if (bytes.length > LONGEST_NAME) {
      return null;
    }
    Map<String, Decoded> known = new LinkedHashMap<>();
    for (Charset charset : LEGACY) {
      String name = new String(bytes, charset);
      if (!known.containsKey(name)
          && NAME.matcher(name).matches()
          && !CAPITAL_WITHIN.matcher(name).find()
          && places.has(country, null, name)) {
        known.put(name, new Decoded(name, charset));
      }
    }
    if (known.keySet().stream().map(Iso3166::folded).distinct().count() != 1) {
      return null;
    }
    // One place may match with several accents, as São and Săo do. Its country's charset settles
    // it.
    return known.size() == 1
        ? known.values().iterator().next()
        : known.get(new String(bytes, customary(country)));
  }

  private static Charset customary(String country) {
    return switch (country) {
      case "AL", "BA", "CZ", "HR", "HU", "MD", "ME", "PL", "RO", "RS", "SI", "SK" ->
          Charset.forName("windows-1250");
      case "AZ", "TR" -> Charset.forName("windows-1254");
      case "EE", "LT", "LV" -> Charset.forName("windows-1257");
      default -> WESTERN;
    };
  }

  /** Undoes each time that UTF-8 was read as windows-1252 or Latin-1, and encoded again. */
  static String ungarbled(String text) {
    for (int i = 0; i < text.length() - 1; i++) {
      // Such text has a lead byte of UTF-8, and then another character beyond ASCII.
      if (text.charAt(i) >= 0xc2 && text.charAt(i) <= 0xf4 && text.charAt(i + 1) >= 0x80) {
        String decoded = decodedAgain(text);
        String original = decoded == null ? text : ungarbled(decoded);
        return IMPLAUSIBLE.matcher(original).find() ? text : original;
      }
    }
    return text;
  }

  private static @Nullable String decodedAgain(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      char c = text.charAt(i);
      if (c > 0xff && WESTERN_EXTRAS.indexOf(c) < 0) {
        return null;
      }
      bytes[i] = (byte) (c <= 0xff ? c : 0x80 + WESTERN_EXTRAS.indexOf(c));
    }
    return new String(bytes, UTF_8);
  }
}
