package io.geofeed.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.maxmind.db.CHMCache;
import com.maxmind.geoip2.DatabaseReader;
import com.maxmind.geoip2.model.CityResponse;
import io.geofeed.testing.Api;
import io.geofeed.testing.ServiceTestBase;
import io.geofeed.testing.program.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Other programs read the exports, by the recipes in the manual. */
class ExportConsumerTest extends ServiceTestBase {
  private record Outcome(int status, String output) {}

  @TempDir Path folder;

  @BeforeEach
  void load() {
    feed(
        "/feed",
        """
        192.0.2.0/24,DE,DE-BY,München,80331
        192.0.2.64/26,US,US-AL,Alabaster,
        198.51.100.0/25,PL,,,
        198.51.100.128/25,DE,,,
        198.51.100.192/26,PL,,,
        2001:db8::/32,PL,,,
        """);
  }

  private Outcome run(String... command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    builder.environment().put("KEY", Api.TOKEN);
    builder.environment().put("no_proxy", "*");
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), output);
  }

  private String succeed(String... command) throws Exception {
    Outcome outcome = run(command);
    assertThat(outcome.status()).as(outcome.output()).isZero();
    return outcome.output();
  }

  /** The first block of code under a heading. */
  private static String recipe(String heading) throws IOException {
    String docs = Files.readString(Path.of("docs/exports.md"));
    int start = docs.indexOf('\n', docs.indexOf("```", docs.indexOf("\n## " + heading + "\n")));
    return docs.substring(start + 1, docs.indexOf("```", start));
  }

  private Path download(String query, Path file) throws IOException {
    return Files.write(file, api.get(query).expect(200).response().body());
  }

  @Test
  void aFilterSplitsOnlyTheRowsThatItMust() {
    assertThat(api.get("export.csv?country=DE,PL").text().lines().map(row -> row.split(",", 2)[0]))
        .containsExactly(
            "192.0.2.0/26",
            "192.0.2.128/25",
            "198.51.100.0/25",
            "198.51.100.128/25",
            "198.51.100.192/26",
            "2001:db8::/32");
    Api.Reply list = api.get("export.txt?country=DE,PL");
    assertThat(list.text())
        .isEqualTo("192.0.2.0/26\n192.0.2.128/25\n198.51.100.0/24\n2001:db8::/32\n");
    assertThat(list.header("content-type")).isEqualTo("text/plain;charset=UTF-8");
    assertThat(api.get("export.txt?overlaps=::/0").text()).isEqualTo("2001:db8::/32\n");
    api.withToken("").get("export.txt").expect(401);
  }

  /** In check mode, and in a network namespace that ends with the command. */
  @Test
  void nftablesAcceptsTheList() throws Exception {
    Programs.require("curl");
    String nft = Programs.require("nft").toString();
    String unshare = Programs.require("unshare").toString();
    assumeTrue(run(unshare, "-rn", "true").status() == 0, "No network namespace can be made here");
    Path rules = folder.resolve("geofeed.nft");
    String script = recipe("nftables").replace("https://geofeed.example.net/", api.url("/"));
    assertThat(script).doesNotContain("https:").doesNotContainPattern("(?m)(^|\\s)nft\\s");
    // No address; one family only; both.
    for (String countries : List.of("FR", "US", "DE,PL")) {
      succeed("sh", "-c", script.replace("DE,PL", countries));
      succeed(unshare, "-rn", nft, "-c", "-f", rules.toString());
    }
    String text = Files.readString(rules);
    assertThat(text)
        .contains("v4 { 192.0.2.0/26,192.0.2.128/25,198.51.100.0/24 }", "v6 { 2001:db8::/32 }");
    Files.writeString(rules, text.replace("192.0.2.0/26", "192.0.2.0/24"));
    assertThat(run(unshare, "-rn", nft, "-c", "-f", rules.toString()).output())
        .contains("conflicting intervals");
  }

  @Test
  void haproxyAcceptsTheList() throws Exception {
    String haproxy = Programs.require("haproxy").toString();
    Path list = download("export.txt?country=DE,PL", folder.resolve("list.txt"));
    Files.writeString(
        folder.resolve("haproxy.cfg"),
        "frontend site\n mode http\n timeout client 1s\n bind 127.0.0.1:8080\n"
            + recipe("HAProxy").replace("/var/lib/geofeed/list.txt", list.toString()));
    succeed(haproxy, "-c", "-f", "haproxy.cfg");
    download("export.csv", list);
    assertThat(run(haproxy, "-c", "-f", "haproxy.cfg").output()).contains("not a valid IPv4");
  }

  @Test
  void geoIp2FindsWholeRecords() throws Exception {
    Path file = download("export.mmdb?type=GeoLite2-City", folder.resolve("city.mmdb"));
    try (DatabaseReader reader =
        new DatabaseReader.Builder(file.toFile()).withCache(new CHMCache()).build()) {
      assertThat(reader.metadata().databaseType()).isEqualTo("GeoLite2-City");
      CityResponse munich = reader.city(InetAddress.getByName("192.0.2.1"));
      // Graylog shows a country or a city only if it has an id.
      assertThat(
              List.of(
                  munich.continent().geonameId(),
                  munich.country().geonameId(),
                  munich.mostSpecificSubdivision().geonameId(),
                  munich.city().geonameId()))
          .containsExactly(6255148L, 2921044L, 2951839L, 2867714L);
      assertThat(munich.continent().code()).isEqualTo("EU");
      assertThat(munich.country().isInEuropeanUnion()).isTrue();
      assertThat(munich.location().timeZone()).isEqualTo("Europe/Berlin");
      assertThat(reader.city(InetAddress.getByName("192.0.2.64")).country().isInEuropeanUnion())
          .isFalse();
    }
    file = download("export.mmdb?type=GeoLite2-Country", folder.resolve("country.mmdb"));
    try (DatabaseReader reader = new DatabaseReader.Builder(file.toFile()).build()) {
      assertThat(reader.country(InetAddress.getByName("2001:db8::1")).country().geonameId())
          .isEqualTo(798544L);
    }
  }

  @Test
  void openSearchEnrichesDocuments() throws Exception {
    // The profile "opensearch" in pom.xml puts them there.
    Path jars = Programs.requireFile("target/opensearch").toAbsolutePath();
    Path bundled = Files.createDirectories(folder.resolve("modules/ingest-geoip"));
    for (String name : List.of("ASN", "City", "Country")) {
      Files.createFile(bundled.resolve("GeoLite2-" + name + ".mmdb"));
    }
    Path own = Files.createDirectories(folder.resolve("config/ingest-geoip"));
    download("export.mmdb", own.resolve("city.mmdb"));
    download("export.mmdb?type=Geofeed-Country", own.resolve("country.mmdb"));
    download("export.mmdb?country=FR", own.resolve("empty.mmdb"));
    Path program = Path.of("src/test/resources/io/geofeed/export/OpenSearchIngest.java");
    Stream<String> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-Dfile.encoding=UTF-8",
            "-Dstdout.encoding=UTF-8",
            "-cp",
            jars + "/*",
            program.toAbsolutePath().toString(),
            folder.toString());
    String questions =
        "city.mmdb 192.0.2.1 city.mmdb 2001:db8::1 country.mmdb 192.0.2.64 empty.mmdb 192.0.2.2";
    String output =
        succeed(Stream.concat(java, Stream.of(questions.split(" "))).toArray(String[]::new));
    assertThat(output.lines().filter(line -> line.startsWith("{")))
        .containsExactly(
            "{city_name=München, continent_name=Europe, country_iso_code=DE,"
                + " location={lon=11.58, lat=48.14}, region_iso_code=DE-BY, timezone=Europe/Berlin}",
            "{continent_name=Europe, country_iso_code=PL, timezone=Europe/Warsaw}",
            "{continent_name=North America, country_iso_code=US, country_name=United States}",
            "{}");
  }
}
