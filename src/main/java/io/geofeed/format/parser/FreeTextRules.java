package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;

import io.geofeed.format.Field;
import io.geofeed.format.PlaceLookup;
import io.geofeed.format.csv.CsvRow;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rules for the city and the postal code of one line, and for placeholders. */
final class FreeTextRules {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[-\\d .]*");
  private static final String OPENING_QUOTES = "\"'“„‘«";
  private static final String CLOSING_QUOTES = "\"'”“’»";

  private final CsvRow row;
  private final LineReport report;
  private final PlaceLookup places;

  FreeTextRules(CsvRow row, LineReport report, PlaceLookup places) {
    this.row = row;
    this.report = report;
    this.places = places;
  }

  @Nullable String city(
      @Nullable String country, @Nullable String region, byte @Nullable [] undecoded) {
    String written = row.get(Field.CITY);
    if (written.isEmpty()) {
      return null;
    }
    if (written.indexOf(CsvRow.UNDECODABLE) >= 0) {
      return decodedCity(country, undecoded);
    }
    String city = unquoted(ungarbledCity(row));
    if (!city.equals(written)) {
      report.repaired("garbled-text", Field.CITY, () -> garbled(written, city));
    }
    if (city.isEmpty()) {
      return null;
    }
    // Where the country's column holds a region, the number is a postal code that moved with it.
    boolean number =
        city.charAt(0) <= '9'
            && NUMBER.matcher(city).matches()
            && !LocationRules.isWholeRegion(LocationRules.upperCase(row.get(Field.COUNTRY)));
    if (!number && !isPlaceholder(city)) {
      return city;
    }
    // None is a town near Turin. The gazetteer ignores punctuation, so it is not asked about N/A.
    if (country != null
        && city.chars().allMatch(Character::isLetterOrDigit)
        && places.has(country, region, city)) {
      return city;
    }
    report.repaired(
        "placeholder", Field.CITY, () -> number ? numberAsCity(city) : placeholder(Field.CITY));
    return null;
  }

  /** The city as it was before it was encoded twice, if it was. */
  static String ungarbledCity(CsvRow row) {
    String written = row.get(Field.CITY);
    // The second byte of "à" reads as a no-break space, which trimming has taken off.
    if (written.endsWith("Ã") && row.line().contains(written + '\u00a0')) {
      String whole = CityDecoder.ungarbled(written + '\u00a0');
      return whole.endsWith("à") ? whole : written;
    }
    return CityDecoder.ungarbled(written);
  }

  private @Nullable String decodedCity(@Nullable String country, byte @Nullable [] bytes) {
    CityDecoder.Decoded decoded =
        country == null || bytes == null ? null : CityDecoder.fromLegacy(bytes, country, places);
    if (decoded == null) {
      reportUndecodable(Field.CITY);
      return null;
    }
    report.repaired(
        "encoding",
        Field.CITY,
        () ->
            new Advice(
                "The city is not in UTF-8. In "
                    + decoded.charset().name()
                    + " it reads "
                    + cited(decoded.city())
                    + ", a known place. Save the file as UTF-8.",
                decoded.city()));
    return decoded.city();
  }

  @Nullable String postalCode() {
    String written = row.get(Field.POSTAL_CODE);
    if (written.indexOf(CsvRow.UNDECODABLE) >= 0) {
      reportUndecodable(Field.POSTAL_CODE);
      return null;
    }
    return written.isEmpty() || dropsPlaceholder(Field.POSTAL_CODE) ? null : written;
  }

  /** Reports the field if it is a placeholder, and tells whether it was. */
  boolean dropsPlaceholder(Field field) {
    boolean placeholder = isPlaceholder(row.get(field));
    if (placeholder) {
      report.repaired("placeholder", field, () -> placeholder(field));
    }
    return placeholder;
  }

  private static boolean isPlaceholder(String value) {
    return switch (value.length()) {
      case 1 -> value.equals("-");
      case 2 -> value.equalsIgnoreCase("\\N");
      case 3 -> value.equalsIgnoreCase("N/A");
      case 4 -> value.equalsIgnoreCase("none") || value.equalsIgnoreCase("null");
      case 7 -> value.equalsIgnoreCase("unknown");
      default -> false;
    };
  }

  /** Only a pair with no other between them: 's-Hertogenbosch and 'Ewa keep their apostrophes. */
  private static String unquoted(String city) {
    int kind = city.length() < 2 ? -1 : OPENING_QUOTES.indexOf(city.charAt(0));
    if (kind < 0) {
      return city;
    }
    char close = CLOSING_QUOTES.charAt(kind);
    int from = 0;
    int to = city.length();
    while (to - from > 1 && city.charAt(from) == city.charAt(0) && city.charAt(to - 1) == close) {
      from++;
      to--;
    }
    String inner = city.substring(from, to);
    return inner.indexOf(close) < 0 ? inner.strip() : city;
  }

  private static Advice garbled(String written, String city) {
    boolean quotes = unquoted(written).equals(city);
    return new Advice(
        "The city "
            + cited(written)
            + (quotes ? " has quotes as part of its name" : " was encoded as UTF-8 twice")
            + ". Write "
            + cited(city)
            + ".",
        city);
  }

  private Advice placeholder(Field field) {
    return new Advice(
        "The "
            + field.noun()
            + " "
            + cited(row.get(field))
            + " stands for no value, and is not used. Leave the field empty.",
        "");
  }

  private Advice numberAsCity(String number) {
    String message =
        "The city "
            + cited(number)
            + " is a number, and is not used. Write the city's name, or leave it empty. A postal code goes in the fifth field.";
    boolean postal = row.get(Field.POSTAL_CODE).isEmpty() && number.matches("\\d[-\\d ]{3,9}");
    return postal
        ? Advice.rewrite(message, row.tidied(Map.of(Field.CITY, "", Field.POSTAL_CODE, number)))
        : new Advice(message, "");
  }

  private void reportUndecodable(Field field) {
    report.repaired("not-utf8", field, () -> LocationAdvice.undecodable(field, row.get(field)));
  }
}
