package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;
import static io.geofeed.format.parser.LocationRules.isWholeRegion;
import static io.geofeed.format.parser.LocationRules.upperCase;

import io.geofeed.format.Entry;
import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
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
      return new Advice(
          fault
              + "It looks like a region, so the columns may be shifted: put the country before it.");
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

  static Advice invalidRegion(@Nullable String country, String written) {
    String fault = cited(written) + " is not an ISO 3166-2 region code. ";
    String meant = country == null ? null : regionMeant(country, written);
    return meant == null
        ? new Advice(
            fault
                + "Write one such as US-CA, or leave the region empty. A city goes in the fourth field.")
        : new Advice(fault + "Write " + meant + ".", meant);
  }

  /** By its name, or by its last letters, as in {@code US_CA} and {@code USA-CA}. */
  private static @Nullable String regionMeant(String country, String written) {
    String named = Iso3166.regionCalled(country, written);
    String code = upperCase(written);
    if (named != null || !code.startsWith(country)) {
      return named;
    }
    String rest = code.replaceFirst("^[A-Z]{2,3}[^A-Z0-9]+", "");
    named = Iso3166.regionCalled(country, rest);
    return named != null ? named : Iso3166.region(country + "-" + rest);
  }

  static Advice mismatch(String country, String region, Field likelyWrong) {
    String other = region.substring(0, 2);
    String fault =
        "The region "
            + region
            + " is not in the country "
            + country
            + " ("
            + Objects.requireNonNullElse(Iso3166.countryName(country), "no location")
            + "). ";
    return likelyWrong == Field.COUNTRY
        ? new Advice(fault + "Write " + other + " as the country, or correct the region.", other)
        : new Advice(
            fault + "Correct the region, or leave it empty.",
            Iso3166.region(country + region.substring(2)));
  }

  static Advice unknownRegion(@Nullable String country, String code) {
    // A spreadsheet drops the zero of a bare "01".
    String meant =
        country == null
            ? null
            : Iso3166.region(country + "-0" + code.substring(code.indexOf('-') + 1));
    String fault = cited(code) + " is not a known ISO 3166-2 region code, and cannot be used. ";
    return meant == null
        ? new Advice(
            fault + "Write the region's current code, or leave it empty.",
            code.equals(country) ? "" : null)
        : new Advice(
            fault
                + "For "
                + Objects.requireNonNullElse(Iso3166.regionName(meant), "that number")
                + ", write "
                + meant
                + ".",
            meant);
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
