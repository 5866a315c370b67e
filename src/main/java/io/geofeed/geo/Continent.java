package io.geofeed.geo;

/** The continents as GeoNames has them. A constant's name is its code. */
public enum Continent {
  AF("Africa", 6255146),
  AS("Asia", 6255147),
  EU("Europe", 6255148),
  NA("North America", 6255149),
  SA("South America", 6255150),
  OC("Oceania", 6255151),
  AN("Antarctica", 6255152);

  private final String englishName;
  private final int geoNamesId;

  Continent(String englishName, int geoNamesId) {
    this.englishName = englishName;
    this.geoNamesId = geoNamesId;
  }

  public String code() {
    return name();
  }

  public String englishName() {
    return englishName;
  }

  public int geoNamesId() {
    return geoNamesId;
  }
}
