package io.geofeed.format;

import org.jspecify.annotations.Nullable;

/** What the reader asks of a gazetteer. The defaults know no place, so they prove nothing. */
public interface PlaceLookup {
  PlaceLookup NONE = new PlaceLookup() {};

  /** Whether the country, or the region if one is given, has a place of this name. */
  default boolean has(String country, @Nullable String region, String name) {
    return false;
  }

  /** The first-level region of the one place that this name means in the country. */
  default @Nullable String regionOf(String country, String name) {
    return null;
  }

  /** Whether the name may well mean a city outside the region, as Washington does in US-WA. */
  default boolean mayMeanCityOutside(String country, String region, String name) {
    return true;
  }

  /** Whether the city is not in its stated region, and is well known elsewhere. */
  default boolean isMisplaced(Location location) {
    return false;
  }

  /** Whether the location has a city and a region, and no place of its country has that name. */
  default boolean isUnknownCity(Location location) {
    return false;
  }

  /** The one place in the region that an unknown city is a slip of the hand away from. Slow. */
  default @Nullable String likelySpelling(Location location) {
    return null;
  }
}
