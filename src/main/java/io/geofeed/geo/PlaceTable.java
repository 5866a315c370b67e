package io.geofeed.geo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.format.Iso3166;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bundled table of places, packed into two arrays. Names are kept only as hashes.
 *
 * <p>In the file, a line {@code @code, country, parent} begins a region. Each of its places is a
 * line of latitude and longitude in hundredths of a degree, population in hundreds, bordering
 * regions (or {@code section} for a neighbourhood), main name and other names. A line {@code >name}
 * names a district of the place above it.
 */
final class PlaceTable {
  /** A region, or the part of a country whose regions are unknown: then the code is the country. */
  record KnownRegion(String code, String country, String parent) {}

  /** A place, as found by its main name or by an alternate one. They are numbered in file order. */
  record KnownPlace(
      int number,
      Coordinates centre,
      int population,
      KnownRegion region,
      List<String> borders,
      boolean neighbourhood,
      boolean alternate) {
    /** Whether the other place lies in this one's circle. */
    boolean covers(KnownPlace other) {
      double north = other.centre.latitude() - centre.latitude();
      double east =
          (other.centre.longitude() - centre.longitude())
              * Math.cos(Math.toRadians(centre.latitude()));
      return Math.sqrt(north * north + east * east) * 111.2 <= centre.radiusKm();
    }
  }

  /** How well a place agrees with a stated region, best first. */
  enum Fit {
    INSIDE,
    PERHAPS_INSIDE,
    NEXT_TO,
    OUTSIDE;

    boolean mayBeInside() {
      return this == INSIDE || this == PERHAPS_INSIDE;
    }
  }

  /** In the file and in a key. No place's key has this character. */
  private static final String DISTRICT = ">";

  /** An entry of {@link #names} is 45 bits of hash, 18 of place and 1 for an alternate name. */
  private static final long BELOW_HASH = (1 << 19) - 1;

  private final List<KnownRegion> regions = new ArrayList<>();
  private final Map<String, KnownRegion> regionsByCode = new HashMap<>();
  private final Set<String> inhabited = new HashSet<>();
  private final Map<String, CountrySize> sizes = new HashMap<>();
  private final BitSet neighbourhoods = new BitSet();
  private final Map<Integer, List<String>> borders = new HashMap<>();

  /** 16 bits each of latitude and longitude, 19 of population and 13 of region. */
  private final long[] places;

  private final long[] names;

  PlaceTable() {
    LongStream.Builder placesRead = LongStream.builder();
    LongStream.Builder namesRead = LongStream.builder();
    try (InputStream in =
            Objects.requireNonNull(PlaceTable.class.getResourceAsStream("places.tsv.gz"));
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(new GZIPInputStream(in, 1 << 16), UTF_8))) {
      int count = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        String[] row = line.split("\t", -1);
        if (line.startsWith("@")) {
          regions.add(new KnownRegion(row[0].substring(1), row[1], row[2]));
        } else if (line.startsWith(DISTRICT)) {
          String country = regions.get(regions.size() - 1).country();
          namesRead.add(
              hash(country, DISTRICT + PlaceNameNormalizer.key(line)) | (count - 1L) << 1);
        } else if (!line.startsWith("#")) {
          placesRead.add(packed(row));
          index(row, count++, namesRead);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    regions.forEach(region -> regionsByCode.put(region.code(), region));
    addShortenedCodes();
    places = placesRead.build().toArray();
    names = namesRead.build().toArray();
    Arrays.sort(names);
    for (long bits : places) {
      sizes
          .computeIfAbsent(regions.get((int) bits & 0x1fff).country(), code -> new CountrySize())
          .include(latitude(bits), longitude(bits), population(bits));
    }
  }

  /** A code that lacks its third letter, as AU-NS does, means the one region that it can mean. */
  private void addShortenedCodes() {
    regions.stream()
        .filter(region -> region.parent().isEmpty() && region.code().matches("..-[A-Z]{3}"))
        .collect(Collectors.groupingBy(region -> region.code().substring(0, 5)))
        .forEach(
            (code, meant) -> {
              if (meant.size() == 1 && !Iso3166.isRegion(code)) {
                regionsByCode.putIfAbsent(code, meant.get(0));
              }
            });
  }

  private long packed(String[] row) {
    return Long.parseLong(row[0]) << 48
        | (Long.parseLong(row[1]) & 0xffff) << 32
        | Long.parseLong(row[2]) << 13
        | (regions.size() - 1);
  }

  private void index(String[] row, int place, LongStream.Builder entries) {
    KnownRegion region = regions.get(regions.size() - 1);
    if (inhabited.add(region.code())) {
      inhabited.add(region.parent());
    }
    if (row[3].equals("section")) {
      neighbourhoods.set(place);
    } else if (!row[3].isEmpty()) {
      borders.put(place, Arrays.stream(row[3].split(" ")).map(String::intern).toList());
    }
    for (int i = 4; i < row.length; i++) {
      long low = (long) place << 1 | (i == 4 ? 0 : 1);
      entries.add(hash(region.country(), PlaceNameNormalizer.key(row[i])) | low);
      String spelledOut = PlaceNameNormalizer.spelledOut(row[i]);
      if (!spelledOut.equals(row[i])) {
        entries.add(hash(region.country(), PlaceNameNormalizer.key(spelledOut)) | low);
      }
    }
  }

  /** FNV-1a, with a last round that carries the final letter into the high bits. */
  private static long hash(String country, String key) {
    long hash = 0xcbf29ce484222325L * country.hashCode();
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ key.charAt(i)) * 0x100000001b3L;
    }
    return (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L & ~BELOW_HASH;
  }

  @Nullable KnownRegion region(@Nullable String code) {
    return regionsByCode.get(code);
  }

  Fit fit(KnownPlace place, KnownRegion stated) {
    KnownRegion actual = place.region();
    if (isWithin(actual, stated)) {
      return Fit.INSIDE;
    }
    if (actual.code().equals(actual.country()) || isWithin(stated, actual)) {
      return Fit.PERHAPS_INSIDE;
    }
    return place.borders().contains(stated.code()) ? Fit.NEXT_TO : Fit.OUTSIDE;
  }

  boolean isWithin(KnownRegion inner, KnownRegion outer) {
    for (KnownRegion region = inner; region != null; region = region(region.parent())) {
      if (region.code().equals(outer.code())) {
        return true;
      }
    }
    return false;
  }

  String outermost(KnownRegion region) {
    KnownRegion parent = region(region.parent());
    return parent == null ? region.code() : outermost(parent);
  }

  /** Whether any place is known to be in the region. */
  boolean isInhabited(String region) {
    return inhabited.contains(region);
  }

  /** Of a country that has places. */
  CountrySize size(String country) {
    return Objects.requireNonNull(sizes.get(country));
  }

  /** The country's cities that have a district with this {@link PlaceNameNormalizer#key}. */
  List<KnownPlace> withDistrict(String country, String key) {
    return named(country, DISTRICT + key);
  }

  /** The country's places that have a name with this {@link PlaceNameNormalizer#key}. */
  List<KnownPlace> named(String country, String key) {
    long hash = hash(country, key);
    // One less than the hash sorts just before its entries, and is no entry itself.
    int first = -Arrays.binarySearch(names, hash - 1) - 1;
    List<KnownPlace> found = new ArrayList<>();
    int previous = -1;
    for (int i = first; i < names.length && (names[i] & ~BELOW_HASH) == hash; i++) {
      int place = (int) (names[i] & BELOW_HASH) >> 1;
      if (place != previous) {
        found.add(unpacked(place, (names[i] & 1) == 1));
      }
      previous = place;
    }
    return found;
  }

  private KnownPlace unpacked(int place, boolean alternate) {
    long bits = places[place];
    int population = population(bits);
    return new KnownPlace(
        place,
        new Coordinates(latitude(bits), longitude(bits), radiusKm(population)),
        population,
        regions.get((int) bits & 0x1fff),
        borders.getOrDefault(place, List.of()),
        neighbourhoods.get(place),
        alternate);
  }

  private static double latitude(long bits) {
    return (bits >> 48) / 100.0;
  }

  private static double longitude(long bits) {
    return (short) (bits >> 32) / 100.0;
  }

  private static int population(long bits) {
    return ((int) bits >>> 13) * 100;
  }

  /** Wide enough for the suburbs, which feeds list under their city's name. */
  private static int radiusKm(int population) {
    if (population < 100_000) {
      return 20;
    }
    if (population < 500_000) {
      return 30;
    }
    return population < 5_000_000 ? 50 : 75;
  }
}
