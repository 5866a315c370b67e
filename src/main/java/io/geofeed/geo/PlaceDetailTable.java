package io.geofeed.geo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.geo.PlaceTable.KnownPlace;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The bundled GeoNames ids, time zones and continents. They are apart from {@link PlaceTable}, so
 * that a service which never needs them never loads them.
 *
 * <p>In the file, a line {@code @code, id, zone, continent, EU} is a country or a region. Then
 * comes each place's id, or 0, in the order of the table of places. A line {@code >zone} gives the
 * zone of the places below it.
 */
final class PlaceDetailTable {
  /** A country or a region. It has a time zone only if all of its places keep the same time. */
  record AreaDetails(
      @Nullable Integer geoNamesId,
      @Nullable String timeZone,
      @Nullable Continent continent,
      boolean inEuropeanUnion) {}

  private static final AreaDetails UNKNOWN = new AreaDetails(null, null, null, false);

  private final Map<String, AreaDetails> areas = new HashMap<>();
  private final NavigableMap<Integer, String> zonesByFirstPlace = new TreeMap<>();
  private final int[] placeIds;

  PlaceDetailTable() {
    IntStream.Builder ids = IntStream.builder();
    try (InputStream in =
            Objects.requireNonNull(getClass().getResourceAsStream("place-details.tsv.gz"));
        BufferedReader lines =
            new BufferedReader(new InputStreamReader(new GZIPInputStream(in, 1 << 16), UTF_8))) {
      int count = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("@")) {
          String[] row = line.split("\t", -1);
          areas.put(row[0].substring(1), parsed(row));
        } else if (line.startsWith(">")) {
          zonesByFirstPlace.put(count, line.substring(1).intern());
        } else if (!line.startsWith("#")) {
          ids.add(Integer.parseInt(line));
          count++;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    placeIds = ids.build().toArray();
  }

  private static AreaDetails parsed(String[] row) {
    return new AreaDetails(
        row[1].isEmpty() ? null : Integer.valueOf(row[1]),
        row[2].isEmpty() ? null : row[2].intern(),
        row[3].isEmpty() ? null : Continent.valueOf(row[3]),
        !row[4].isEmpty());
  }

  AreaDetails area(@Nullable String code) {
    return areas.getOrDefault(code, UNKNOWN);
  }

  @Nullable Integer geoNamesId(KnownPlace place) {
    int id = placeIds[place.number()];
    return id == 0 ? null : id;
  }

  @Nullable String timeZone(KnownPlace place) {
    String zone = Objects.requireNonNull(zonesByFirstPlace.floorEntry(place.number())).getValue();
    return zone.isEmpty() ? null : zone;
  }
}
