package io.geofeed.geo;

import io.geofeed.format.Iso3166;
import io.geofeed.geo.PlaceTable.Fit;
import io.geofeed.geo.PlaceTable.KnownPlace;
import io.geofeed.geo.PlaceTable.KnownRegion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decides which of a country's places a single name means. Wrong is worse than none. */
final class NameMatcher {
  /** From this population on, a name is taken to mean the city and not a hamlet the table lacks. */
  static final int WELL_KNOWN = 100_000;

  /** How many times larger than its namesakes a place must be to be the one meant. */
  static final int LEAD_IN_COUNTRY = 10;

  static final int LEAD_IN_REGION = 3;

  static final int TOWN = 15_000;

  /**
   * Somewhere in a whole country, a smaller place may well have a namesake that the table lacks.
   */
  private static final int SMALL_TOWN = 5_000;

  /** A place is not small in a country whose largest is at most this many times its size. */
  private static final int SMALL_COUNTRY_RATIO = 100;

  /** In a country no wider than this, such as Singapore, no namesake is far away. */
  private static final int TINY_COUNTRY_KM = 100;

  /**
   * A smaller place is found only by its own name: Robinson Township is not the village Robinson.
   */
  private static final int VILLAGE = 1_000;

  private static final List<Fit> ACCEPTED = List.of(Fit.INSIDE, Fit.PERHAPS_INSIDE, Fit.NEXT_TO);

  private static final Comparator<KnownPlace> LIKELIEST_FIRST =
      Comparator.comparingInt(NameMatcher::weight).reversed();

  private final PlaceTable places;
  private final String country;

  NameMatcher(PlaceTable places, String country) {
    this.places = places;
    this.country = country;
  }

  /** The place of this name, or else the city that has such a district. */
  @Nullable KnownPlace match(String name, @Nullable KnownRegion region) {
    List<List<KnownPlace>> candidates = candidates(name);
    if (region == null) {
      return matchInCountry(name, candidates);
    }
    for (List<KnownPlace> namesakes : candidates) {
      for (Fit fit : ACCEPTED) {
        List<KnownPlace> fitting = new ArrayList<>(namesakes);
        fitting.removeIf(place -> places.fit(place, region) != fit);
        if (!fitting.isEmpty()) {
          KnownPlace first = fitting.get(0);
          boolean leads =
              leads(first, fitting, fit == Fit.INSIDE ? LEAD_IN_REGION : LEAD_IN_COUNTRY);
          return leads ? first : null;
        }
      }
    }
    return cityOfDistrict(name, region);
  }

  private @Nullable KnownPlace matchInCountry(String name, List<List<KnownPlace>> candidates) {
    if (candidates.isEmpty()) {
      return cityOfDistrict(name, null);
    }
    List<KnownPlace> rivals = new ArrayList<>(candidates.get(0));
    KnownPlace first = rivals.get(0);
    // "Minato" may as well be short for Minato City.
    rivals.addAll(places.named(country, PlaceNameNormalizer.key(name) + "city"));
    // People give their city's name sooner than their neighbourhood's, so a town outranks one.
    KnownPlace town =
        rivals.stream().filter(place -> !place.neighbourhood()).findFirst().orElse(first);
    if (!town.neighbourhood() && weight(town) >= Math.max(TOWN, weight(first) / 2)) {
      rivals.removeIf(KnownPlace::neighbourhood);
      first = town;
    }
    return !isSmall(first) && leads(first, rivals, LEAD_IN_COUNTRY) ? first : null;
  }

  private boolean isSmall(KnownPlace place) {
    CountrySize size = places.size(country);
    return place.population() < SMALL_TOWN
        && weight(place) * SMALL_COUNTRY_RATIO < size.largestPopulation()
        && size.diagonalKm() > TINY_COUNTRY_KM;
  }

  private @Nullable KnownPlace cityOfDistrict(String name, @Nullable KnownRegion region) {
    List<KnownPlace> cities = places.withDistrict(country, PlaceNameNormalizer.key(name));
    cities.removeIf(city -> region != null && !places.fit(city, region).mayBeInside());
    return cities.size() == 1 ? cities.get(0) : null;
  }

  /** For each reading of the name that some place has, those places, likeliest first. */
  List<List<KnownPlace>> candidates(String name) {
    String exact = PlaceNameNormalizer.key(name);
    List<List<KnownPlace>> candidates = new ArrayList<>();
    for (String key : PlaceNameNormalizer.variants(exact)) {
      List<KnownPlace> namesakes = places.named(country, key);
      namesakes.removeIf(place -> !key.equals(exact) && place.population() < VILLAGE);
      if (!namesakes.isEmpty()) {
        namesakes.sort(LIKELIEST_FIRST);
        candidates.add(namesakes);
      }
    }
    return candidates;
  }

  /** Every place that the name may mean, likeliest first. */
  List<KnownPlace> namesakes(String name) {
    return candidates(name).stream().flatMap(List::stream).toList();
  }

  /** The region with this name, or with this code after its country's: Georgia, or GA. */
  @Nullable KnownRegion regionCalled(String text) {
    String code = country + "-" + Iso3166.folded(text).toUpperCase(Locale.ROOT);
    KnownRegion region = places.region(code);
    if (region == null) {
      region = places.region(Iso3166.regionCalled(country, text));
    }
    return region != null && places.isInhabited(region.code()) ? region : null;
  }

  boolean isCountry(String text) {
    return country.equalsIgnoreCase(text) || country.equals(Iso3166.countryCalled(text));
  }

  /** The smaller of two regions of which one holds the other; null if they are apart. */
  @Nullable KnownRegion narrower(KnownRegion one, KnownRegion other) {
    if (places.isWithin(one, other)) {
      return one;
    }
    return places.isWithin(other, one) ? other : null;
  }

  /** Whether no rival of comparable size lies outside the place's circle. */
  private static boolean leads(KnownPlace place, List<KnownPlace> rivals, int lead) {
    return rivals.stream()
        .allMatch(rival -> weight(rival) * lead <= weight(place) || place.covers(rival));
  }

  /**
   * A match by an alternate name weighs less: it may be a city's local name, but a town's is often
   * obsolete.
   */
  static int weight(KnownPlace place) {
    int population = Math.max(place.population(), 500);
    if (!place.alternate()) {
      return population;
    }
    return population / (population >= WELL_KNOWN ? 3 : 100);
  }
}
