package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;
import static io.geofeed.format.parser.LocationRules.upperCase;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.PlaceLookup;
import io.geofeed.format.csv.CsvRow;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What to tell a publisher about a faulty region. Where country and city agree, they decide. */
record RegionAdvice(CsvRow row, @Nullable String country, PlaceLookup places) {

  Advice invalid() {
    String written = row.get(Field.REGION);
    String fault = cited(written) + " is not an ISO 3166-2 region code. ";
    String general =
        fault
            + "Write one such as US-CA, or leave the region empty. A city goes in the fourth field.";
    if (country == null) {
      return new Advice(general);
    }
    String named = Iso3166.regionCalled(country, written);
    String ofCity = city().isEmpty() ? places.regionOf(country, written) : null;
    if (named != null && !cityIsInCountry()) {
      return new Advice(
          fault
              + "It may be the region "
              + named
              + ", or a city elsewhere. Write the region's code, and any city in the fourth field.");
    }
    if (ofCity != null) {
      return Advice.rewrite(general, row.tidied(Map.of(Field.REGION, ofCity, Field.CITY, written)));
    }
    String meant = agreeingWithCity(misspeltCode(country, written));
    return meant == null ? new Advice(general) : new Advice(fault + "Write " + meant + ".", meant);
  }

  /** As in {@code US_CA}, {@code USA-CA} and {@code US-Texas}. */
  private static @Nullable String misspeltCode(String country, String written) {
    String code = upperCase(written);
    String rest = code.replaceFirst("^[A-Z]{2,3}[^A-Z0-9]+", "");
    if (!code.startsWith(country) || rest.equals(code)) {
      return null;
    }
    String named = Iso3166.regionCalled(country, rest);
    return named != null ? named : Iso3166.region(country + "-" + rest);
  }

  /** Unless the city says otherwise, the country: publishers type a state's code there. */
  Field likelyWrong(String region, boolean known) {
    return known && (cityIsIn(region) || !cityIsInCountry()) ? Field.COUNTRY : Field.REGION;
  }

  Advice mismatch(String stated, String region, Field likelyWrong) {
    String other = region.substring(0, 2);
    String fault =
        "The region "
            + region
            + " is not in the country "
            + stated
            + " ("
            + Objects.requireNonNullElse(Iso3166.countryName(stated), "no location")
            + "). ";
    if (likelyWrong == Field.COUNTRY) {
      boolean likely = city().isEmpty() || cityIsIn(region) || region.endsWith("-" + stated);
      return new Advice(
          fault + "Write " + other + " as the country, or correct the region.",
          likely ? other : null);
    }
    String meant = agreeingWithCity(Iso3166.region(stated + region.substring(2)));
    if (meant != null && cityIsInCountry()) {
      return new Advice(fault + "For " + cited(city()) + ", write " + meant + ".", meant);
    }
    return new Advice(
        fault + "Correct the region, or leave it empty.", cityIsInCountry() ? "" : meant);
  }

  Advice unknown(String code) {
    // A spreadsheet drops the zero of a bare "01".
    String meant =
        agreeingWithCity(Iso3166.region(country + "-0" + code.substring(code.indexOf('-') + 1)));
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

  /** The guess, unless the country has the city somewhere else: then that region, if certain. */
  private @Nullable String agreeingWithCity(@Nullable String guess) {
    if (country == null || !cityIsInCountry() || (guess != null && cityIsIn(guess))) {
      return guess;
    }
    return places.regionOf(country, city());
  }

  private boolean cityIsInCountry() {
    return country != null && !city().isEmpty() && places.has(country, null, city());
  }

  private boolean cityIsIn(String region) {
    return !city().isEmpty() && places.has(region.substring(0, 2), region, city());
  }

  private String city() {
    return FreeTextRules.ungarbledCity(row);
  }
}
