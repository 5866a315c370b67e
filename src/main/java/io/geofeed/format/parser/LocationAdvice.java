package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;
import static io.geofeed.format.parser.LocationRules.isWholeRegion;
import static io.geofeed.format.parser.LocationRules.upperCase;

import io.geofeed.format.Entry;
import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.format.csv.CsvRow;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to tell a publisher about a faulty location, with the likely correction. */
final class LocationAdvice {
  private LocationAdvice() {}

  static Advice alias(String fix) {
    return new Advice(
        "The ISO 3166 code of the United Kingdom is GB, not UK. Write GB in the country and the region.",
        fix);
  }

  static Advice invalidCountry(CsvRow row) {
    String written = row.get(Field.COUNTRY);
    String fault = cited(written) + " is not an ISO 3166-1 country code. ";
    if (isWholeRegion(upperCase(written))) {
      return Advice.rewrite(
          fault
              + "It looks like a region, so the columns may be shifted: put the country before it.",
          shiftedRight(row));
    }
    String meant = Iso3166.countryCalled(written);
    String region = upperCase(row.get(Field.REGION));
    if (meant == null && Iso3166.isRegion(region)) {
      meant = region.substring(0, 2);
    }
    return meant == null
        ? new Advice(
            fault
                + "Write two letters, such as US, and check the order of the columns: prefix, country, region, city, postal code.")
        : new Advice(fault + "For " + Iso3166.countryName(meant) + ", write " + meant + ".", meant);
  }

  /** The line with the country column put back, unless that would push a value off its end. */
  private static @Nullable String shiftedRight(CsvRow row) {
    String region = upperCase(row.get(Field.COUNTRY));
    if (row.layout().byTitles() || row.badQuote() || !row.get(Field.POSTAL_CODE).isEmpty()) {
      return null;
    }
    String next = row.get(Field.REGION);
    if (isWholeRegion(upperCase(next)) || Iso3166.isCountry(upperCase(next))) {
      return null;
    }
    // With the third field empty, a fourth is a city that stands where it should.
    return next.isEmpty()
        ? row.tidied(Map.of(Field.COUNTRY, region.substring(0, 2), Field.REGION, region))
        : row.tidied(
            Map.of(
                Field.COUNTRY,
                region.substring(0, 2),
                Field.REGION,
                region,
                Field.CITY,
                next,
                Field.POSTAL_CODE,
                row.get(Field.CITY)));
  }

  static Advice undecodable(Field field, String value) {
    return new Advice(
        "The "
            + field.noun()
            + " "
            + cited(value)
            + " has bytes that are not valid UTF-8, and cannot be used. Save the file as UTF-8, or name its encoding in the charset setting, such as windows-1252.");
  }

  static Advice duplicate(Entry first) {
    return new Advice(
        first.prefix()
            + " is already on line "
            + first.line()
            + " with the same location. Remove this line.");
  }

  static Advice conflict(Entry first) {
    Location at = first.location();
    String place =
        Stream.of(at.country(), at.region(), at.city(), at.postalCode())
            .filter(Objects::nonNull)
            .collect(Collectors.joining(", "));
    return new Advice(
        first.prefix()
            + " is already on line "
            + first.line()
            + " with "
            + (at.located() ? "the location " + cited(place) : "no location")
            + ", which stays in use. Remove the line that is wrong.");
  }
}
