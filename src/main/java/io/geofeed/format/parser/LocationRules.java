package io.geofeed.format.parser;

import static io.geofeed.common.PlainText.cited;

import io.geofeed.format.Field;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules for the four location fields of one line (RFC 8805 sections 2.1.1.2 to 2.1.1.5). */
final class LocationRules {
  private static final String NOWHERE = "ZZ";

  private final CsvRow row;
  private final LineReport report;
  private final Set<String> extraRegions;
  private @Nullable String country;
  private boolean faulty;

  private LocationRules(CsvRow row, LineReport report, Set<String> extraRegions) {
    this.row = row;
    this.report = report;
    this.extraRegions = extraRegions;
  }

  /** The location, which is {@link Location#NONE} if a field has an error. */
  static Location read(CsvRow row, Set<String> extraRegions, LineReport report) {
    return new LocationRules(row, report, extraRegions).read();
  }

  private Location read() {
    country = country();
    String region = region();
    String city = freeText(Field.CITY);
    String postalCode = freeText(Field.POSTAL_CODE);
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
      return wholeRegion(code.startsWith("UK") ? british(code) : code);
    }
    if (isSubdivision(code, 0)) {
      return bareRegion(code);
    }
    faulty = true;
    report.error(
        "invalid-region", Field.REGION, () -> LocationAdvice.invalidRegion(country, written));
    return null;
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
      // A known region is more likely right: publishers type a state's code as the country.
      Field field = known(code) != null ? Field.COUNTRY : Field.REGION;
      report.error(
          "region-country-mismatch", field, () -> LocationAdvice.mismatch(given, code, field));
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
    String region = country == null ? null : known(country + "-" + code);
    if (region != null) {
      report.repaired(
          "region-prefix-added",
          Field.REGION,
          () ->
              new Advice(
                  "The region " + cited(code) + " lacks its country. Write " + region + ".",
                  region));
    } else if (!faulty) {
      reportUnknown(code);
    }
    return region;
  }

  private void reportUnknown(String code) {
    report.repaired(
        "unknown-region", Field.REGION, () -> LocationAdvice.unknownRegion(country, code));
  }

  private @Nullable String known(String code) {
    String region = Iso3166.region(code);
    return region == null && extraRegions.contains(code) ? code : region;
  }

  private @Nullable String freeText(Field field) {
    String value = row.get(field);
    if (value.indexOf(LineReader.UNDECODABLE) >= 0) {
      report.repaired("not-utf8", field, () -> LocationAdvice.undecodable(field, value));
      return null;
    }
    return value.isEmpty() ? null : value;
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
