package io.geofeed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.TestPublisher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A large feed against a base that has the same prefixes, each in the next line's place. */
final class ComparisonBench {
  private static final int ENTRIES = Integer.getInteger("entries", 400_000);

  private ComparisonBench() {}

  static void run(Path folder) throws Exception {
    String text = new Dataset(1, ENTRIES).csv(0);
    Path base = folder.resolve("base.mmdb");
    try (TestPublisher publisher = TestPublisher.start()) {
      publisher.serve("/feed", text);
      publisher.serve("/base", shifted(text.lines().toList()));
      try (Service vendor = new Service(folder, "512m")) {
        vendor.load(List.of(publisher.url("/base")), ENTRIES);
        Files.write(base, vendor.api.get("export.mmdb").expect(200).response().body());
      }
      try (Service service =
          new Service(folder, "512m", "--geofeed.base.databases=" + base.toUri())) {
        service.load(List.of(publisher.url("/feed")), ENTRIES);
        measure(service, "feeds/" + service.api.get("feeds").at("/items/0/id") + "/comparison");
      }
    }
  }

  private static void measure(Service service, String route) throws Exception {
    Samples first = new Samples();
    Samples later = new Samples();
    Samples csv = new Samples();
    for (int round = 0; round < Bench.ROUNDS; round++) {
      service.restart();
      first.time(
          () ->
              assertThat(service.api.get(route).at("/compared"))
                  .isEqualTo(String.valueOf(ENTRIES)));
      later.time(
          () ->
              assertThat(service.api.get(route + "?after=" + ENTRIES / 2).each("line"))
                  .hasSize(100));
      csv.time(() -> service.api.get(route + ".csv").expect(200));
    }
    first.print("The first page of a comparison, after a start, s");
    later.print("  a page from the middle, s");
    csv.print("  the CSV, s");
  }

  private static String shifted(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      String next = lines.get((i + 1) % lines.size());
      text.append(line, 0, line.indexOf(','))
          .append(next.substring(next.indexOf(',')))
          .append('\n');
    }
    return text.toString();
  }
}
