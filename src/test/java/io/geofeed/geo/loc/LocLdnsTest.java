package io.geofeed.geo.loc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.program.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares the codec with ldns, an independent one. */
class LocLdnsTest {
  @TempDir Path folder;

  @Test
  void ldnsEncodesTheTextToTheSameRdata() throws Exception {
    List<String> texts = new ArrayList<>(records().stream().map(Loc::text).toList());
    texts.addAll(List.of("1 N 2 W 3", "1 2 S 3 4 E 5m 29m 199m 15m"));
    assertThat(readZone(texts, "-u", "LOC").stream().map(l -> l.substring(l.lastIndexOf(' ') + 1)))
        .containsExactlyElementsOf(texts.stream().map(t -> Loc.parse(t).rdataHex()).toList());
  }

  @Test
  void whatLdnsPrintsOfTheRdataReadsBack() throws Exception {
    List<Loc> records = records();
    List<String> printed = readZone(records.stream().map(l -> "\\# 16 " + l.rdataHex()).toList());
    assertThat(printed).noneMatch(line -> line.contains("\\#"));
    assertThat(printed.stream().map(Loc::parse)).containsExactlyElementsOf(records);
  }

  private static List<Loc> records() {
    Random random = new Random(1876);
    List<Loc> records = new ArrayList<>();
    records.add(Loc.of(90, 180, 42_849_672.95, 45e6, 0.0));
    records.add(Loc.of(-90, -180, -100_000.0, 0, 0.25));
    records.add(Loc.of(0, 0, -0.5, 0.005, null));
    for (int i = 0; i < 1000; i++) {
      records.add(
          Loc.of(
              random.nextDouble(-90, 90),
              random.nextDouble(-180, 180),
              i % 10 == 0 ? null : random.nextDouble(-500, 9000),
              Math.pow(10, random.nextDouble(-2, 7.6)),
              Math.pow(10, random.nextDouble(-2, 4))));
    }
    return records;
  }

  private List<String> readZone(List<String> data, String... options) throws Exception {
    Path zone = folder.resolve("zone");
    Files.write(
        zone,
        IntStream.range(0, data.size())
            .mapToObj(i -> "h" + i + ".example. 60 IN LOC " + data.get(i))
            .toList());
    List<String> command = new ArrayList<>(List.of(Programs.require("ldns-read-zone").toString()));
    command.addAll(List.of(options));
    command.add(zone.toString());
    Process ldns = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(ldns.getInputStream().readAllBytes(), UTF_8);
    assertThat(ldns.waitFor()).as(output).isZero();
    return output.lines().toList();
  }
}
