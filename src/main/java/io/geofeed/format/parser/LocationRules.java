package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.PlaceLookup;
import io.geofeed.format.csv.CsvRow;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules for the four location fields of one line (RFC 8805 sections 2.1.1.2 to 2.1.1.5). */
final class LocationRules {
  private static final String NOWHERE = "ZZ";

  /** As Apple's Private Relay feed writes them, and others after it. */
  private static final Map<String, String> REGION_ALIASES =
      Map.of("GB-EN", "GB-ENG", "GB-SC", "GB-SCT", "GB-WA", "GB-WLS", "GB-NI", "GB-NIR");

  private final CsvRow row;
  private final LineReport report;
  private final Set<String> extraRegions;
  private final PlaceLookup places;
  private final FreeTextRules freeText;
  private @Nullable String country;
  private boolean faulty;

  private LocationRules(CsvRow row, LineReport report, ParseOptions options) {
    this.row = row;
    this.report = report;
    this.extraRegions = options.extraRegions();
    this.places = options.places();
    this.freeText = new FreeTextRules(row, report, places);
  }

  /** The location, which is {@link Location#NONE} if a field has an error. */
  static Location read(
      CsvRow row, byte @Nullable [] undecodedCity, ParseOptions options, LineReport report) {
    return new LocationRules(row, report, options).read(undecodedCity);
  }

  private Location read(byte @Nullable [] undecodedCity) {
    country = country();
    String region = region();
    String city = freeText.city(country, region, undecodedCity);
    String postalCode = freeText.postalCode();
    return faulty || NOWHERE.equals(country)
        ? Location.NONE
        : new Location(country, region, city, postalCode);
  }

  private @Nullable String country() {
    String code = upperCase(row.get(Field.COUNTRY));
    String known = code.equals(NOWHERE) ? NOWHERE : Iso3166.country(code);
    if (known != null || code.isEmpty()) {
      return known;
    }
    if (code.equals("UK")) {
      report.repaired("country-alias", Field.COUNTRY, () -> LocationAdvice.alias("GB"));
      return "GB";
    }
    String meant = code.matches("[A-Z]{3}") ? Iso3166.countryCalled(code) : null;
    String region = upperCase(row.get(Field.REGION));
    // Alone, three letters are an error by RFC 8805 appendix A.
    if (meant != null && isWholeRegion(region) && region.startsWith(meant)) {
      report.repaired(
          "country-alias",
          Field.COUNTRY,
          () ->
              new Advice("A country code has two letters, not three. Write " + meant + ".", meant));
      return meant;
    }
    faulty = true;
    report.error("invalid-country", Field.COUNTRY, () -> LocationAdvice.invalidCountry(row));
    return null;
  }

  private @Nullable String region() {
    String written = row.get(Field.REGION);
    if (written.isEmpty()) {
      return null;
    }
    String dashed = withHyphens(written);
    String code = upperCase(dashed);
    boolean whole = isWholeRegion(code);
    if (!dashed.equals(written) && whole) {
      report.repaired(
          "lookalike-dash",
          Field.REGION,
          () ->
              new Advice(
                  "The region has a dash that only looks like a hyphen. Write " + code + ".",
                  code));
    }
    if (whole) {
      return wholeRegion(unaliased(code.startsWith("UK") ? british(code) : code));
    }
    if (isSubdivision(code, 0)) {
      return bareRegion(code);
    }
    if (freeText.dropsPlaceholder(Field.REGION)) {
      return null;
    }
    String named = namedRegion();
    if (named == null) {
      faulty = true;
      report.error("invalid-region", Field.REGION, () -> advice().invalid());
    }
    return named;
  }

  private @Nullable String namedRegion() {
    String name = row.get(Field.REGION);
    String given = country;
    if (given == null || name.indexOf(CsvRow.UNDECODABLE) >= 0) {
      return null;
    }
    String region = Iso3166.regionCalled(given, CityDecoder.ungarbled(name));
    // In US,Washington,, the name may be a city that slipped a column. A city beside it settles
    // that.
    if (region == null
        || (places.mayMeanCityOutside(given, region, name)
            && !places.has(given, region, row.get(Field.CITY)))) {
      return null;
    }
    report.repaired(
        "region-name",
        Field.REGION,
        () ->
            new Advice(
                "The region " + cited(name) + " is a name, not a code. Write " + region + ".",
                region));
    return region;
  }

  private RegionAdvice advice() {
    return new RegionAdvice(row, country, places);
  }

  private String unaliased(String code) {
    String region = code.length() == 5 && code.startsWith("GB") ? REGION_ALIASES.get(code) : null;
    if (region == null) {
      return code;
    }
    report.repaired(
        "region-alias",
        Field.REGION,
        () ->
            new Advice(
                code
                    + " is not an ISO 3166-2 code. For "
                    + Iso3166.regionName(region)
                    + ", write "
                    + region
                    + ".",
                region));
    return region;
  }

  private String british(String code) {
    String region = "GB" + code.substring(2);
    if (!row.get(Field.COUNTRY).equalsIgnoreCase("UK")) {
      report.repaired("country-alias", Field.REGION, () -> LocationAdvice.alias(region));
    }
    return region;
  }

  private @Nullable String wholeRegion(String code) {
    String given = country;
    if (given != null && !code.startsWith(given) && !Iso3166.listedBothWays(given, code)) {
      faulty = true;
      RegionAdvice advice = advice();
      Field field = advice.likelyWrong(code, known(code) != null);
      report.error("region-country-mismatch", field, () -> advice.mismatch(given, code, field));
      return null;
    }
    String region = known(code);
    if (region == null) {
      reportUnknown(code);
    } else if (given == null && !faulty) {
      String inferred = code.substring(0, 2).intern();
      country = inferred;
      report.repaired(
          "country-inferred",
          Field.COUNTRY,
          () ->
              new Advice(
                  "The country is empty. Write " + inferred + ", the country of " + code + ".",
                  inferred));
    }
    return region;
  }

  private @Nullable String bareRegion(String code) {
    String region = country == null ? null : known(unaliased(country + "-" + code));
    if (region != null) {
      report.repaired(
          "region-prefix-added",
          Field.REGION,
          () ->
              new Advice(
                  "The region " + cited(code) + " lacks its country. Write " + region + ".",
                  region));
      return region;
    }
    // Goa and Zug are as short as codes.
    String named = namedRegion();
    if (named == null && !faulty) {
      reportUnknown(code);
    }
    return named;
  }

  private void reportUnknown(String code) {
    report.repaired("unknown-region", Field.REGION, () -> advice().unknown(code));
  }

  private @Nullable String known(String code) {
    String region = Iso3166.region(code);
    return region == null && extraRegions.contains(code) ? code : region;
  }

  static boolean isWholeRegion(String code) {
    return isSubdivision(code, 3)
        && isLetter(code.charAt(0))
        && isLetter(code.charAt(1))
        && code.charAt(2) == '-';
  }

  /** Whether the code ends, from this position, in one to three letters or digits. */
  private static boolean isSubdivision(String code, int from) {
    boolean valid = code.length() > from && code.length() <= from + 3;
    for (int i = from; valid && i < code.length(); i++) {
      valid = isLetter(code.charAt(i)) || (code.charAt(i) >= '0' && code.charAt(i) <= '9');
    }
    return valid;
  }

  private static boolean isLetter(char c) {
    return c >= 'A' && c <= 'Z';
  }

  /** Text beyond ASCII is no code, and stays as it is: a sharp s would become South Sudan. */
  static String upperCase(String code) {
    for (int i = 0; i < code.length(); i++) {
      if (code.charAt(i) > 0x7f) {
        return code;
      }
    }
    return code.toUpperCase(Locale.ROOT);
  }

  private static String withHyphens(String region) {
    char c = region.length() > 2 ? region.charAt(2) : '-';
    boolean lookalike =
        c != '-' && (c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION);
    return lookalike ? region.replace(c, '-') : region;
  }
}
