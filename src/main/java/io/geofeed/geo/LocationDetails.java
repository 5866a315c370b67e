package io.geofeed.geo;

import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.PlaceDetailTable.AreaDetails;
import io.geofeed.geo.PlaceTable.KnownPlace;
import org.jspecify.annotations.Nullable;

/**
 * What the bundled tables know about a location. What they do not know is null.
 *
 * @param timeZone the IANA name of the city's zone, or else of the only one in the region or
 *     country
 * @param cityGeoNamesId that of the place which gives the coordinates: for a district, its city
 */
public record LocationDetails(
    @Nullable Continent continent,
    @Nullable String countryName,
    @Nullable Integer countryGeoNamesId,
    boolean inEuropeanUnion,
    @Nullable String regionName,
    @Nullable Integer regionGeoNamesId,
    @Nullable Integer cityGeoNamesId,
    @Nullable String timeZone) {

  private static final class Bundled {
    static final PlaceDetailTable TABLE = new PlaceDetailTable();
  }

  /** Searches the gazetteer for the city, so keep the result if it is needed often. Thread-safe. */
  public static LocationDetails of(Location location) {
    PlaceDetailTable table = Bundled.TABLE;
    String countryCode = location.country();
    String regionCode = location.region();
    AreaDetails country = table.area(countryCode);
    AreaDetails region = table.area(regionCode);
    KnownPlace city = location.city() == null ? null : Gazetteer.bundled().find(location);
    String timeZone = city == null ? null : table.timeZone(city);
    if (timeZone == null) {
      timeZone = region.timeZone() != null ? region.timeZone() : country.timeZone();
    }
    return new LocationDetails(
        // The registries write EU for Europe at large, so it says nothing of the Union.
        "EU".equals(countryCode) ? Continent.EU : country.continent(),
        countryCode == null ? null : Iso3166.countryName(countryCode),
        country.geoNamesId(),
        country.inEuropeanUnion(),
        regionCode == null ? null : Iso3166.regionName(regionCode),
        region.geoNamesId(),
        city == null ? null : table.geoNamesId(city),
        timeZone);
  }
}
