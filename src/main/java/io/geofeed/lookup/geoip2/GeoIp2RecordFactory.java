package io.geofeed.lookup.geoip2;

import io.geofeed.base.BaseRecord;
import io.geofeed.format.Location;
import io.geofeed.geo.Continent;
import io.geofeed.geo.Coordinates;
import io.geofeed.geo.LocationDetails;
import io.geofeed.index.BaseMatch;
import io.geofeed.index.Placement;
import io.geofeed.lookup.DetailsResolver;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/**
 * Builds an answer's GeoIP2 record, for the web service and the MMDB export alike. Fields come in a
 * fixed order, and those without a value are left out. Typed readers need a GeoNames id to be a
 * {@code Long} and the radius an {@code Integer}.
 */
@Component
public class GeoIp2RecordFactory {
  private final DetailsResolver details;

  GeoIp2RecordFactory(DetailsResolver details) {
    this.details = details;
  }

  /** Empty if the answer says nothing that the layout has a field for. */
  public Map<String, Object> create(GeoIp2Layout layout, Placement answer) {
    if (answer instanceof BaseMatch base) {
      BaseRecord record = base.network().record();
      return layout == GeoIp2Layout.COUNTRY
          ? countryRecord(record.location().country())
          : cityRecord(record.location(), record.coordinates(), details.locationOf(record));
    }
    Location location = answer.place().location();
    return layout == GeoIp2Layout.COUNTRY
        ? countryRecord(location.country())
        : cityRecord(location, answer.place().coordinates(), details.locationOf(answer));
  }

  private static Map<String, Object> countryRecord(@Nullable String country) {
    return countryRecord(country, LocationDetails.of(new Location(country, null, null, null)));
  }

  private static Map<String, Object> countryRecord(@Nullable String code, LocationDetails known) {
    Map<String, Object> record = new LinkedHashMap<>();
    Continent continent = known.continent();
    if (continent != null) {
      Map<String, Object> fields = named(continent.geoNamesId(), continent.englishName());
      fields.put("code", continent.code());
      record.put("continent", fields);
    }
    if (code != null) {
      Map<String, Object> fields = named(known.countryGeoNamesId(), known.countryName());
      fields.put("iso_code", code);
      if (known.inEuropeanUnion()) {
        fields.put("is_in_european_union", true);
      }
      record.put("country", fields);
    }
    return record;
  }

  private static Map<String, Object> cityRecord(
      Location location, @Nullable Coordinates at, LocationDetails known) {
    Map<String, Object> record = countryRecord(location.country(), known);
    Map<String, Object> region = named(known.regionGeoNamesId(), known.regionName());
    if (location.region() != null) {
      region.put("iso_code", location.region().substring("US-".length()));
    }
    if (!region.isEmpty()) {
      record.put("subdivisions", List.of(region));
    }
    if (location.city() != null) {
      record.put("city", named(known.cityGeoNamesId(), location.city()));
    }
    if (location.postalCode() != null) {
      record.put("postal", Map.of("code", location.postalCode()));
    }
    Map<String, Object> position = position(at, known.timeZone());
    if (!position.isEmpty()) {
      record.put("location", position);
    }
    return record;
  }

  private static Map<String, Object> position(@Nullable Coordinates at, @Nullable String timeZone) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (at != null) {
      fields.put("latitude", at.latitude());
      fields.put("longitude", at.longitude());
      if (at.radiusKm() > 0) {
        fields.put("accuracy_radius", at.radiusKm());
      }
    }
    if (timeZone != null) {
      fields.put("time_zone", timeZone);
    }
    return fields;
  }

  private static Map<String, Object> named(@Nullable Integer geoNamesId, @Nullable String name) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (geoNamesId != null) {
      fields.put("geoname_id", geoNamesId.longValue());
    }
    if (name != null) {
      fields.put("names", Map.of("en", name));
    }
    return fields;
  }
}
