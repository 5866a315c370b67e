package io.geofeed.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.geo.Coordinates;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.core.io.ClassPathResource;

/**
 * Countries shaded by a count, for the {@code map} fragment. The projection is equirectangular: x
 * is 5 × (longitude + 180), and y is 6 × (90 − latitude).
 *
 * @param steps the least count of each shade, from shade 1 up
 */
record WorldMap(List<ShadedCountry> countries, List<Long> steps) {
  private static final int SHADES = 5;
  private static final List<Shape> SHAPES = load();

  record ShadedCountry(String code, String path, long count, long shade) {}

  /** A point on the map. */
  record Marker(long x, long y) {
    static Marker at(Coordinates city) {
      return new Marker(
          Math.round(5 * (city.longitude() + 180)), Math.round(6 * (90 - city.latitude())));
    }
  }

  /** A country too small for an outline is a dot, which is drawn only if it has a count. */
  private record Shape(String code, boolean dot, String path) {}

  static WorldMap of(Map<String, Long> counts) {
    List<Long> steps = steps(counts.values().stream().max(Long::compare).orElse(0L));
    return new WorldMap(
        SHAPES.stream()
            .filter(shape -> !shape.dot() || counts.containsKey(shape.code()))
            .map(
                shape -> {
                  long count = counts.getOrDefault(shape.code(), 0L);
                  long shade = steps.stream().filter(step -> step <= count).count();
                  return new ShadedCountry(shape.code(), shape.path(), count, shade);
                })
            .toList(),
        steps);
  }

  /** Counts span orders of magnitude, so steps grow by a factor, and are cut to one digit. */
  private static List<Long> steps(long most) {
    return IntStream.range(0, most == 0 ? 0 : SHADES)
        .mapToObj(
            shade -> {
              double step = Math.pow((double) most, (double) shade / SHADES);
              long unit = (long) Math.pow(10, Math.floor(Math.log10(step)));
              return Math.round(step / unit) * unit;
            })
        .distinct()
        .toList();
  }

  private static List<Shape> load() {
    try {
      return new ClassPathResource("world.tsv", WorldMap.class)
          .getContentAsString(UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split("\t", -1))
          .map(row -> new Shape(row[0], row[1].equals("dot"), row[2]))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
