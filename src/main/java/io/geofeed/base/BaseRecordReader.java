package io.geofeed.base;

import io.geofeed.base.mmdb.MmdbFile;
import io.geofeed.common.PlainText;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a place from a record in the nested layout of GeoIP2 and DB-IP, or the flat one of IPinfo
 * and ip-location-db. The record's shape decides, because a file's type name is unreliable.
 */
public final class BaseRecordReader {
  private static final int LONGEST_TEXT = 200;
  private static final int LARGEST_RADIUS_KM = 20_000;
  private static final Set<String> COUNTRY_KEYS = Set.of("country", "country_code", "iso_code");
  private static final Set<String> KEYS =
      Set.of(
          """
          country iso_code subdivisions city names en postal code location latitude longitude
          accuracy_radius time_zone country_code state1 region region_code postcode postal_code
          timezone lat lng"""
              .split("\\s"));

  private BaseRecordReader() {}

  /** Null if the record names no country. The registrant's country is not where an address is. */
  public static @Nullable BaseRecord read(MmdbFile file, int record) {
    Object fields = file.decode(record, KEYS::contains);
    String country = country(fields);
    if (country == null) {
      return null;
    }
    return get(fields, "country") instanceof Map ? nested(country, fields) : flat(country, fields);
  }

  /** The country alone, which takes less decoding. */
  public static @Nullable String country(MmdbFile file, int record) {
    return country(file.decode(record, COUNTRY_KEYS::contains));
  }

  private static @Nullable String country(Object fields) {
    String code =
        text(
            get(fields, "country", "iso_code"),
            get(fields, "country_code"),
            get(fields, "country"));
    return code == null ? null : Iso3166.country(code.toUpperCase(Locale.ROOT));
  }

  private static BaseRecord nested(String country, Object fields) {
    Object widest =
        get(fields, "subdivisions") instanceof List<?> all && !all.isEmpty() ? all.get(0) : null;
    String regionName = text(get(widest, "names", "en"));
    Object at = get(fields, "location");
    return new BaseRecord(
        new Location(
            country,
            region(country, text(get(widest, "iso_code")), regionName),
            text(get(fields, "city", "names", "en")),
            text(get(fields, "postal", "code"))),
        coordinates(at),
        regionName,
        text(get(at, "time_zone")));
  }

  private static BaseRecord flat(String country, Object fields) {
    String regionName = text(get(fields, "state1"), get(fields, "region"));
    return new BaseRecord(
        new Location(
            country,
            region(country, text(get(fields, "region_code")), regionName),
            text(get(fields, "city")),
            text(get(fields, "postcode"), get(fields, "postal_code"))),
        coordinates(fields),
        regionName,
        text(get(fields, "timezone"), get(fields, "time_zone")));
  }

  private static @Nullable String region(
      String country, @Nullable String code, @Nullable String name) {
    if (code != null) {
      String known = Iso3166.region(code.startsWith(country + "-") ? code : country + "-" + code);
      if (known != null) {
        return known;
      }
    }
    return name == null ? null : Iso3166.regionCalled(country, name);
  }

  private static @Nullable Coordinates coordinates(@Nullable Object fields) {
    double latitude = number(get(fields, "latitude"), get(fields, "lat"));
    double longitude = number(get(fields, "longitude"), get(fields, "lng"));
    double radius = number(get(fields, "accuracy_radius"), null);
    boolean valid = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
    // Flat files have 0, 0 for "unknown".
    return !valid || (latitude == 0 && longitude == 0)
        ? null
        : new Coordinates(
            latitude,
            longitude,
            radius > 0 ? (int) Math.min(Math.ceil(radius), LARGEST_RADIUS_KM) : 0);
  }

  /** NaN if there is none. IPinfo writes numbers as text. */
  private static double number(@Nullable Object value, @Nullable Object otherwise) {
    Object given = value == null ? otherwise : value;
    try {
      return given instanceof Number number
          ? number.doubleValue()
          : given instanceof String text ? Double.parseDouble(text) : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The first value that is text and not blank, as one line of limited length. */
  private static @Nullable String text(@Nullable Object... values) {
    for (Object value : values) {
      if (value instanceof String given) {
        char[] chars = given.toCharArray();
        for (int i = 0; i < chars.length; i++) {
          chars[i] = Character.isISOControl(chars[i]) || chars[i] >= 0xfffe ? ' ' : chars[i];
        }
        String text = new String(chars).strip();
        if (!text.isEmpty()) {
          return text.length() > LONGEST_TEXT ? PlainText.storable(text, LONGEST_TEXT) : text;
        }
      }
    }
    return null;
  }

  private static @Nullable Object get(@Nullable Object fields, String... path) {
    Object value = fields;
    for (String key : path) {
      value = value instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return value;
  }
}
