package io.geofeed.base.asn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.RangeSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AsnTableTest {
  private static AsnFile open(byte[] bytes) throws IOException {
    try (TempFile file = TempFile.of(out -> out.write(bytes))) {
      return AsnFile.open(file);
    }
  }

  private static AsnFile open(String text) throws IOException {
    return open(text.getBytes(UTF_8));
  }

  private static AsnFile sample(String name) throws IOException {
    Path file = Path.of("../shared/mmdb", name);
    assumeTrue(Files.exists(file), file + " is absent");
    return open(Files.readAllBytes(file));
  }

  private static String origin(AsnFile file, String address) {
    AutonomousSystem origin = file.find(IpAddress.parse(address));
    return origin == null ? "unrouted" : origin.describe();
  }

  @Test
  void readsCommas() throws IOException {
    AsnFile file =
        open(
            "\uFEFFfirst,last,asn,name\r\n2001:db8::,2001:db8::ff,AS4294967295,\r\n"
                + "192.0.2.0,192.0.2.9,64496,\"One, \"\"Inc.\"\"\"\r\n255.255.255.0,255.255.255.255,7,a\u001bb");
    assertThat(origin(file, "192.0.2.9")).isEqualTo("AS64496 (One, \"Inc.\")");
    assertThat(origin(file, "192.0.2.10")).isEqualTo("unrouted");
    assertThat(origin(file, "2001:db8::1")).isEqualTo("AS4294967295");
    assertThat(origin(file, "255.255.255.255")).startsWith("AS7 (a").doesNotContain("\u001b");
    assertThat(origin(file, "c000:200::")).isEqualTo("unrouted");
  }

  @Test
  void readsTabs() throws IOException {
    AsnFile file =
        open(
            "192.0.2.0\t192.0.2.9\t64496\tUS\tOne, Inc.\n192.0.2.10\t192.0.2.99\t0\tNone\tNot routed\n");
    assertThat(origin(file, "192.0.2.0")).isEqualTo("AS64496 (One, Inc.)");
    assertThat(origin(file, "192.0.2.10")).isEqualTo("unrouted");
  }

  @Test
  void readsMmdb() throws IOException {
    assertThat(origin(sample("GeoLite2-ASN-Test.mmdb"), "1.128.0.1"))
        .isEqualTo("AS1221 (Telstra Pty Ltd)");
    assertThat(origin(sample("GeoLite2-ASN-Test.mmdb"), "2600:6000::1")).startsWith("AS237 (");
    assertThat(origin(sample("ipinfo_lite_sample.mmdb"), "1.0.0.1"))
        .isEqualTo("AS13335 (Cloudflare, Inc.)");
    assertThatIOException()
        .isThrownBy(() -> sample("GeoLite2-City-Test.mmdb"))
        .withMessageContaining("no AS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                   | no AS
          <html>                               | Line 1
          192.0.2.9,192.0.2.0,1,Backwards      | Line 1
          192.0.2.0,2001:db8::,1,Mixed         | Line 1
          192.0.2.0,192.0.2.9,4294967296,Large | Line 1
          192.0.2.0,192.0.2.9,644              | cut off
          """)
  void refusesADamagedFile(String text, String message) {
    assertThatIOException().isThrownBy(() -> open(text)).withMessageContaining(message);
  }

  /** Rows in any order, nested and overlapping, in two files, against painting an array. */
  @Test
  void agreesWithAPlainArray() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      long[] first = new long[256];
      long[] second = new long[256];
      AsnTable table =
          new AsnTable(List.of(randomFile(random, first), randomFile(random, second)), true);
      RangeSet ofOne =
          new RangeSet(table.originatedBy(List.of(1L)).stream().map(OriginRange::range).toList());
      for (int i = 0; i < 256; i++) {
        long expected = first[i] != 0 ? first[i] : second[i];
        AutonomousSystem found = table.find(address(i));
        assertThat(found == null ? 0 : found.number()).isEqualTo(expected);
        assertThat(ofOne.contains(address(i))).isEqualTo(expected == 1);
      }
    }
  }

  /** These lie across the border of two /16s. */
  private static IpAddress address(int n) {
    return IpAddress.v4(0xc000_ff80 + n);
  }

  private static AsnFile randomFile(Random random, long[] painted) throws IOException {
    List<String> rows = new ArrayList<>();
    for (int from = 0; from < 250; from += 1 + random.nextInt(30)) {
      int to = Math.min(255, from + random.nextInt(random.nextBoolean() ? 8 : 90));
      int asn = from == 0 ? 1 : random.nextInt(4);
      Arrays.fill(painted, from, to + 1, asn);
      rows.add(address(from) + "," + address(to) + "," + asn + ",\n");
    }
    Collections.shuffle(rows, random);
    return open(String.join("", rows));
  }

  @Test
  void partOfATableHasNoEdition() throws IOException {
    List<AsnFile> files = List.of(open("192.0.2.0,192.0.2.9,1,One\n"));
    assertThat(new AsnTable(files, false).edition()).isNull();
    assertThat(new AsnTable(files, true).edition()).isNotNull();
  }
}
