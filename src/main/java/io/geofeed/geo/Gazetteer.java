package io.geofeed.geo;

import io.geofeed.common.PlainText;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import io.geofeed.geo.PlaceTable.KnownPlace;
import io.geofeed.geo.PlaceTable.KnownRegion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a location's city in the bundled table, by the rules in docs/coordinates.md. Thread-safe.
 */
public final class Gazetteer {
  private static final int LONGEST_NAME = 100;

  /** From this population on, a name is taken to mean the city and not a hamlet the table lacks. */
  private static final int WELL_KNOWN = 100_000;

  /** The same for a name that several places share, which more hamlets are likely to have. */
  private static final int WELL_KNOWN_AMONG_NAMESAKES = 250_000;

  /** How many times larger than its namesakes a place must be to be the one meant. */
  private static final int LEAD_IN_COUNTRY = 10;

  private static final int LEAD_IN_REGION = 3;

  private static final Comparator<KnownPlace> LIKELIEST_FIRST =
      Comparator.comparingInt(Gazetteer::weight).reversed();

  /** How well a place agrees with the stated region, best first. */
  private enum Fit {
    INSIDE,
    PERHAPS_INSIDE,
    NEXT_TO,
    OUTSIDE
  }

  private static final List<Fit> ACCEPTED = List.of(Fit.INSIDE, Fit.PERHAPS_INSIDE, Fit.NEXT_TO);

  private static final class Bundled {
    static final Gazetteer INSTANCE = new Gazetteer();
  }

  private final PlaceTable places = new PlaceTable();

  private Gazetteer() {}

  /** The one instance, loaded on first use. */
  public static Gazetteer bundled() {
    return Bundled.INSTANCE;
  }

  /** Null if the location names no city, or one that is unknown or ambiguous. */
  public @Nullable Coordinates resolve(Location location) {
    KnownRegion region = statedRegion(location);
    for (List<KnownPlace> namesakes : candidates(location, region)) {
      if (region == null) {
        return leader(namesakes, LEAD_IN_COUNTRY);
      }
      for (Fit fit : ACCEPTED) {
        List<KnownPlace> fitting = new ArrayList<>(namesakes);
        fitting.removeIf(place -> fit(place, region) != fit);
        if (!fitting.isEmpty()) {
          return leader(fitting, fit == Fit.INSIDE ? LEAD_IN_REGION : LEAD_IN_COUNTRY);
        }
      }
    }
    return null;
  }

  /** A finding's message, if the city is not in the stated region and is well known elsewhere. */
  public @Nullable String misplaced(Location location) {
    KnownRegion region = statedRegion(location);
    String city = location.city();
    if (region == null || city == null || !region.parent().isEmpty()) {
      return null;
    }
    List<List<KnownPlace>> candidates = candidates(location, region);
    if (candidates.isEmpty()) {
      return null;
    }
    for (List<KnownPlace> namesakes : candidates) {
      for (KnownPlace place : namesakes) {
        if (fit(place, region).compareTo(Fit.NEXT_TO) < 0) {
          return null;
        }
      }
    }
    List<KnownPlace> namesakes = candidates.get(0);
    KnownPlace likeliest = namesakes.get(0);
    if (weight(likeliest) < (namesakes.size() == 1 ? WELL_KNOWN : WELL_KNOWN_AMONG_NAMESAKES)) {
      return null;
    }
    List<String> elsewhere =
        namesakes.stream()
            .filter(place -> weight(place) * LEAD_IN_COUNTRY > weight(likeliest))
            .map(place -> outermost(place.region()))
            .distinct()
            .limit(3)
            .toList();
    return "No city called \""
        + PlainText.oneLine(city)
        + "\" is known in "
        + described(region.code())
        + ", but there is one in "
        + elsewhere.stream().map(Gazetteer::described).collect(Collectors.joining(" and in "))
        + ". If that is the one meant, write "
        + String.join(" or ", elsewhere)
        + " as the region; if not, check the city.";
  }

  /** The region, if the table can say what is in it. */
  private @Nullable KnownRegion statedRegion(Location location) {
    KnownRegion region = places.region(location.region());
    if (region == null || !region.country().equals(country(location))) {
      return null;
    }
    return places.isInhabited(outermost(region)) ? region : null;
  }

  /** The country that the table files the location under: PR for US with US-PR. */
  private @Nullable String country(Location location) {
    String country = location.country();
    KnownRegion region = places.region(location.region());
    return region != null && (country == null || region.code().startsWith(country))
        ? region.country()
        : country;
  }

  /** For each reading of the city's name that some place has, those places, likeliest first. */
  private List<List<KnownPlace>> candidates(Location location, @Nullable KnownRegion region) {
    String city = location.city();
    String country = country(location);
    if (city == null || country == null || city.length() > LONGEST_NAME) {
      return List.of();
    }
    List<String> keys = PlaceNameNormalizer.variants(PlaceNameNormalizer.key(city));
    // What follows in "Dallas, GA" can be dropped only if the region says as much.
    int remark = Math.max(city.indexOf(','), city.indexOf('('));
    if (remark > 0 && region != null) {
      keys.add(PlaceNameNormalizer.key(city.substring(0, remark)));
    }
    List<List<KnownPlace>> candidates = new ArrayList<>();
    for (String key : keys) {
      List<KnownPlace> namesakes = places.named(country, key);
      if (!namesakes.isEmpty()) {
        namesakes.sort(LIKELIEST_FIRST);
        candidates.add(namesakes);
      }
    }
    return candidates;
  }

  private Fit fit(KnownPlace place, KnownRegion stated) {
    KnownRegion actual = place.region();
    if (isWithin(actual, stated)) {
      return Fit.INSIDE;
    }
    if (actual.code().equals(actual.country()) || isWithin(stated, actual)) {
      return Fit.PERHAPS_INSIDE;
    }
    return place.borders().contains(stated.code()) ? Fit.NEXT_TO : Fit.OUTSIDE;
  }

  private boolean isWithin(KnownRegion inner, KnownRegion outer) {
    for (KnownRegion region = inner; region != null; region = places.region(region.parent())) {
      if (region.code().equals(outer.code())) {
        return true;
      }
    }
    return false;
  }

  private String outermost(KnownRegion region) {
    KnownRegion parent = places.region(region.parent());
    return parent == null ? region.code() : outermost(parent);
  }

  /** The first place, unless another of comparable size lies outside its circle. */
  private static @Nullable Coordinates leader(List<KnownPlace> namesakes, int lead) {
    KnownPlace first = namesakes.get(0);
    for (KnownPlace rival : namesakes) {
      if (weight(rival) * lead > weight(first) && !covers(first.centre(), rival.centre())) {
        return null;
      }
    }
    return first.centre();
  }

  /**
   * A match by an alternate name weighs less: it may be a city's local name, but a town's is often
   * obsolete.
   */
  private static int weight(KnownPlace place) {
    int population = Math.max(place.population(), 500);
    if (!place.alternate()) {
      return population;
    }
    return population / (population >= WELL_KNOWN ? 3 : 100);
  }

  private static boolean covers(Coordinates circle, Coordinates point) {
    double north = point.latitude() - circle.latitude();
    double east =
        (point.longitude() - circle.longitude()) * Math.cos(Math.toRadians(circle.latitude()));
    return Math.sqrt(north * north + east * east) * 111.2 <= circle.radiusKm();
  }

  private static String described(String region) {
    String name = Iso3166.regionName(region);
    return name == null ? region : region + " (" + name + ")";
  }
}
