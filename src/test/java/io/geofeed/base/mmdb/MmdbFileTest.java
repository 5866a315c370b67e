package io.geofeed.base.mmdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.maxmind.db.DatabaseRecord;
import com.maxmind.db.Networks;
import com.maxmind.db.Reader;
import io.geofeed.common.TempFile;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.testing.MmdbBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class MmdbFileTest {
  private static MmdbFile open(byte[] bytes) throws IOException {
    try (TempFile file = TempFile.of(out -> out.write(bytes))) {
      return MmdbFile.open(file);
    }
  }

  private static String find(MmdbFile file, String ip) {
    long found = file.find(IpAddress.parse(ip));
    return found == MmdbFile.NONE
        ? "none"
        : file.decode(MmdbFile.record(found), key -> true) + "/" + MmdbFile.prefixLength(found);
  }

  private static List<String> networks(MmdbFile file) {
    List<String> networks = new ArrayList<>();
    for (MmdbNetworkCursor cursor = file.networks(); cursor.next(); ) {
      networks.add(cursor.prefix().toString());
    }
    return networks;
  }

  @ParameterizedTest
  @ValueSource(strings = {"GeoLite2-City-Test", "GeoLite2-ASN-Test", "ipinfo_lite_sample"})
  @SuppressWarnings("rawtypes")
  void readsVendorsFilesAsMaxMindsReaderDoes(String name) throws Exception {
    Path path = Path.of("../shared/mmdb", name + ".mmdb");
    assumeTrue(Files.exists(path), "../shared is absent");
    MmdbFile file = open(Files.readAllBytes(path));
    List<String> expected = new ArrayList<>();
    try (Reader reader = new Reader(path.toFile())) {
      for (Networks<Map> all = reader.networks(Map.class); all.hasNext(); ) {
        DatabaseRecord<Map> theirs = all.next();
        Prefix prefix = Prefix.parse(theirs.network().toString());
        expected.add(prefix.toString());
        long found = file.find(prefix.last());
        assertThat(MmdbFile.prefixLength(found)).isEqualTo(prefix.length());
        assertThat(asJson(file.decode(MmdbFile.record(found), key -> true)))
            .isEqualTo(asJson(theirs.data()));
      }
    }
    assertThat(networks(file)).isNotEmpty().isEqualTo(expected);
  }

  private static JsonNode asJson(Object value) {
    return JsonMapper.shared().readTree(JsonMapper.shared().writeValueAsString(value));
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 28, 32})
  void findsAndWalksWithEachRecordSize(int bits) throws IOException {
    MmdbBuilder builder = new MmdbBuilder("Test", 6, bits).put("8.0.0.0/7", "wide");
    if (bits > 24) {
      // What follows then lies past the reach of 24 bits.
      builder.put("1.0.0.0/8", "x".repeat(1 << 24));
    }
    MmdbFile file =
        open(
            builder
                .put("1.0.0.0/8", "one")
                .put("255.255.255.254/32", "left")
                .put("255.255.255.255/32", "right")
                .put("2001:db8::1/128", "host")
                .put("2001:db8:0:1::/64", "lan")
                .put("2001:db8:0:2:8000::/65", "half")
                .build());
    assertThat(
            Stream.of(
                    "9.1.1.1",
                    "255.255.255.254",
                    "255.255.255.255",
                    "10.0.0.0",
                    "2001:db8::1",
                    "2001:db8::2",
                    "2001:db8:0:1::5",
                    "2001:db8:0:2:ffff::")
                .map(ip -> find(file, ip)))
        .containsExactly(
            "wide/7", "left/32", "right/32", "none", "host/128", "none", "lan/64", "half/65");
    assertThat(networks(file))
        .containsExactly(
            "1.0.0.0/8",
            "8.0.0.0/7",
            "255.255.255.254/32",
            "255.255.255.255/32",
            "2001:db8::1/128",
            "2001:db8:0:1::/64",
            "2001:db8:0:2:8000::/65");
  }

  @Test
  void oneFamilyNeverGetsTheOthersRecords() throws IOException {
    MmdbFile v4 = open(new MmdbBuilder("Test", 4, 24).put("32.0.0.0/8", "four").build());
    assertThat(find(v4, "32.1.13.184")).isEqualTo("four/8");
    assertThat(find(v4, "2001:db8::")).isEqualTo("none");
    assertThat(networks(v4)).containsExactly("32.0.0.0/8");

    MmdbFile v6 = open(new MmdbBuilder("Test").put("::/8", "six").build());
    assertThat(find(v6, "32.1.13.184")).isEqualTo("none");

    MmdbFile aliased =
        open(new MmdbBuilder("Test").put("32.0.0.0/8", "four").link("2002::/16", 96).build());
    assertThat(find(aliased, "2002:2001::")).isEqualTo("none");
    assertThat(networks(aliased)).containsExactly("32.0.0.0/8");
  }

  @Test
  void refusesATreeThatCannotBeWalked() {
    byte[] circle = new MmdbBuilder("Test").put("1.0.0.0/8", "a").link("8000::/1", 0).build();
    assertThatThrownBy(() -> open(circle)).hasMessageContaining("circle");

    // Both halves of each node lead to the next, which makes 2^96 paths to IPv4.
    byte[] paths = new MmdbBuilder("Test", 6, 24).put("::/96", "a").build();
    for (int node = 0; node < 96; node++) {
      System.arraycopy(paths, 6 * node, paths, 6 * node + 3, 3);
    }
    assertThatThrownBy(() -> open(paths)).hasMessageContaining("circle");
  }

  @ParameterizedTest
  @CsvSource({
    "2000, nested without end",
    "38ffffffff, outside its section",
    "5d40, outside its section",
    "5fffffff, far too large",
    "42c328, not UTF-8",
    "e1a0a0, key that is not text",
    "0006, unknown type",
    "6100, wrong length"
  })
  void refusesADamagedRecord(String hex, String message) throws IOException {
    MmdbFile file =
        open(new MmdbBuilder("Test").put("1.0.0.0/8", new MmdbBuilder.Raw(hex)).build());
    assertThatThrownBy(() -> find(file, "1.1.1.1"))
        .isInstanceOf(InvalidMmdbException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anyDamageIsRefusedByNameOrIsHarmless() throws IOException {
    byte[] good =
        new MmdbBuilder("Test", 4, 28)
            .put("192.0.2.0/24", MmdbBuilder.flat("NL", "Utrecht", "Zeist", 52.1, 5.2))
            .build();
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes =
          Arrays.copyOf(good, round % 5 == 0 ? random.nextInt(good.length) : good.length);
      if (bytes.length == good.length) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        MmdbFile file = open(bytes);
        file.records().stream().forEach(record -> file.decode(record, key -> true));
        assertThat(bytes).as("a cut file is never opened").hasSameSizeAs(good);
      } catch (InvalidMmdbException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 299);
  }
}
