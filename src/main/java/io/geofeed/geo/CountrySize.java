package io.geofeed.geo;

/** How far a country's places are spread, and how large they get. Filled as the table loads. */
final class CountrySize {
  private static final double KM_A_DEGREE = 111.2;

  private double south = 90;
  private double north = -90;
  private double west = 180;
  private double east = -180;
  private int largestPopulation;

  void include(double latitude, double longitude, int population) {
    south = Math.min(south, latitude);
    north = Math.max(north, latitude);
    west = Math.min(west, longitude);
    east = Math.max(east, longitude);
    largestPopulation = Math.max(largestPopulation, population);
  }

  int largestPopulation() {
    return largestPopulation;
  }

  /** Of the box around the places. */
  double diagonalKm() {
    return KM_A_DEGREE * Math.hypot(north - south, (east - west) * Math.cos(Math.toRadians(north)));
  }
}
