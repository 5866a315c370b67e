package io.geofeed.bench;

import com.maxmind.db.CHMCache;
import com.maxmind.db.Reader;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.geo.Gazetteer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * How often the gazetteer places a database's city, and how often far from where the database has
 * it. {@code -Ddatabase=} names an IPv4 MMDB file in the flat layout of ip-location-db. The sample
 * is seeded, so one file always gives the same figures.
 */
final class PlaceAccuracyBench {
  private static final int ADDRESSES = Integer.getInteger("addresses", 1_000_000);
  private static final int FAR_KM = 100;
  private static final double EARTH_RADIUS_KM = 6371;

  private record DatabasePlace(Location location, double latitude, double longitude) {}

  private PlaceAccuracyBench() {}

  static void run() throws IOException {
    String path = System.getProperty("database");
    if (path == null) {
      throw new IllegalArgumentException("Name the MMDB file: BENCH_OPTS=-Ddatabase=PATH");
    }
    Map<DatabasePlace, Integer> all = sample(new File(path));
    Map<DatabasePlace, Integer> withRegion = new HashMap<>(all);
    withRegion.keySet().removeIf(place -> place.location().region() == null);
    if (withRegion.isEmpty()) {
      throw new IllegalArgumentException(
          path + " has no IPv4 records with country_code, state1, city, latitude and longitude");
    }
    measure("Country, region and city", withRegion, at -> at);
    measure("Country and city", all, at -> new Location(at.country(), null, at.city(), null));
  }

  /** How many of the random addresses each place has. */
  private static Map<DatabasePlace, Integer> sample(File database) throws IOException {
    Map<DatabasePlace, Integer> counts = new HashMap<>();
    Random random = new Random(8805);
    byte[] address = new byte[4];
    try (Reader reader = new Reader(database, new CHMCache(1 << 18))) {
      for (int i = 0; i < ADDRESSES; i++) {
        random.nextBytes(address);
        Map<?, ?> row = reader.get(InetAddress.getByAddress(address), Map.class);
        if (row != null
            && row.get("country_code") instanceof String country
            && row.get("state1") instanceof String region
            && row.get("city") instanceof String city
            && row.get("latitude") instanceof Number north
            && row.get("longitude") instanceof Number east
            && !city.isEmpty()) {
          Location at = new Location(country, Iso3166.regionCalled(country, region), city, null);
          counts.merge(
              new DatabasePlace(at, north.doubleValue(), east.doubleValue()), 1, Integer::sum);
        }
      }
    }
    return counts;
  }

  private static void measure(
      String label, Map<DatabasePlace, Integer> sample, UnaryOperator<Location> asWritten) {
    Map<DatabasePlace, Integer> placed = new HashMap<>();
    Map<DatabasePlace, Integer> far = new HashMap<>();
    sample.forEach(
        (place, addresses) -> {
          Coordinates found = Gazetteer.bundled().resolve(asWritten.apply(place.location()));
          if (found != null) {
            placed.put(place, addresses);
            if (kilometres(place, found) > FAR_KM) {
              far.put(place, addresses);
            }
          }
        });
    print(label + ", addresses", total(sample), total(placed), total(far));
    print(label + ", distinct records", sample.size(), placed.size(), far.size());
  }

  private static int total(Map<DatabasePlace, Integer> counts) {
    return counts.values().stream().mapToInt(count -> count).sum();
  }

  private static void print(String label, int all, int placed, int far) {
    System.out.printf(
        "%s (%d): %.1f%% placed, and %.2f%% of those over %d km off%n",
        label, all, 100.0 * placed / all, 100.0 * far / placed, FAR_KM);
  }

  /** The haversine formula. */
  private static double kilometres(DatabasePlace from, Coordinates to) {
    double north = Math.sin(Math.toRadians(to.latitude() - from.latitude()) / 2);
    double east = Math.sin(Math.toRadians(to.longitude() - from.longitude()) / 2);
    double narrowing =
        Math.cos(Math.toRadians(from.latitude())) * Math.cos(Math.toRadians(to.latitude()));
    return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(north * north + narrowing * east * east));
  }
}
