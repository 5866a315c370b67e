package io.geofeed.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.geofeed.format.Entry;
import io.geofeed.format.Location;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.parser.FeedParser;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class GazetteerCoverageTest {
  private final Gazetteer gazetteer = Gazetteer.bundled();
  private final Map<Location, Integer> entries = new TreeMap<>();

  @Test
  void nearlyAllRealEntriesWithACityGetCoordinates() throws IOException {
    Path folder = Path.of("../shared/feeds");
    assumeTrue(Files.isDirectory(folder), "../shared is absent");
    try (DirectoryStream<Path> feeds = Files.newDirectoryStream(folder, "*.csv")) {
      for (Path feed : feeds) {
        for (Entry entry : FeedParser.read(feed, ParseOptions.defaults()).entries()) {
          Location at = entry.location();
          if (at.city() != null) {
            entries.merge(
                new Location(at.country(), at.region(), at.city(), null), 1, Integer::sum);
          }
        }
      }
    }

    assertThat(share("With coordinates", at -> gazetteer.resolve(at) != null)).isGreaterThan(0.96);
    assertThat(share("Misplaced", at -> gazetteer.misplaced(at) != null)).isLessThan(0.02);
  }

  /** Prints the share by entry and by distinct location, and returns the first. */
  private double share(String label, Predicate<Location> test) {
    int all = entries.values().stream().mapToInt(count -> count).sum();
    int passed = entries.keySet().stream().filter(test).mapToInt(entries::get).sum();
    long distinct = entries.keySet().stream().filter(test).count();
    System.out.printf(
        "%s: %d of %d entries (%.1f%%), %d of %d distinct locations (%.1f%%)%n",
        label,
        passed,
        all,
        100.0 * passed / all,
        distinct,
        entries.size(),
        100.0 * distinct / entries.size());
    return (double) passed / all;
  }
}
