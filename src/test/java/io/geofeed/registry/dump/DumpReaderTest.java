package io.geofeed.registry.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.registry.RegistryObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DumpReaderTest {
  @TempDir Path folder;
  private final List<RegistryObject> found = new ArrayList<>();

  private DumpReader.Totals read(String dump) throws IOException {
    return DumpReader.read(
        Files.writeString(folder.resolve("dump"), dump, ISO_8859_1), "test", found::add);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void readsTheShapesOfAllFiveRegistries(String lineEnd) throws IOException {
    String dump =
        """
        # RIPE
        inetnum:        192.0.2.0 - 192.0.2.99   # not a CIDR block
        netname:        MÜNCHEN
        remarks:        Geofeed https://a.example/outranked.csv
        geofeed:        https://a.example/ripe.csv
        last-modified:  2024-05-06T07:08:09Z

        % APNIC
        inet6num:       2001:0DB8::/32
        remarks:        GEOFEED:
        +               https://A.example:443/apnic.csv
        descr:          Geofeed https://a.example/not-a-remark.csv

        person:         AFRINIC has every type in one file
        remarks:        Geofeed https://a.example/person.csv

        inetnum:        198.51.100.0 - 198.51.100.255
        remarks:        geofeed https://a.example/afrinic.csv
        remarks:        Geofeed https://a.example/afrinic.csv
        changed:        someone@a.example 20200102

        inetnum:     203.0.113/24
        remarks:     Geofeed\thttps://a.example/lacnic.csv
        changed:     2021-03-04

        inetnum:     203.0/16
        remarks:     Geofeed

        NetHandle:      NET-192-0-2-128-1
        NetRange:       192.000.002.128 - 192.000.002.255
        Comment:        Geofeed https://a.example/arin.csv
        Updated:        2022-05-06\
        """;
    assertThat(read(dump.replace("\n", lineEnd))).isEqualTo(new DumpReader.Totals(6, 0, false));
    assertThat(
            found.stream()
                .map(object -> object.describe() + " " + object.url() + " " + object.modified()))
        .containsExactly(
            "192.0.2.0 - 192.0.2.99 (MÜNCHEN) https://a.example/ripe.csv 2024-05-06T07:08:09Z",
            "2001:db8::/32 https://a.example/apnic.csv null",
            "198.51.100.0/24 https://a.example/afrinic.csv 2020-01-02T00:00:00Z",
            "203.0.113.0/24 https://a.example/lacnic.csv 2021-03-04T00:00:00Z",
            "192.0.2.128/25 https://a.example/arin.csv 2022-05-06T00:00:00Z");
  }

  @Test
  void aBadObjectIsCountedAndHarmsNoOther() throws IOException {
    String reference = "\ngeofeed: https://a.example/\n\n";
    String bad =
        Stream.of(
                "192.0.2.9 - 192.0.2.1",
                "192.0.2.0 - 2001:db8::",
                "192.0.2.1/24",
                "",
                "192.0.2.0/24\ninetnum: 192.0.3.0/24",
                "192.0.2.0/24\nremarks: " + "x".repeat(500_000))
            .map(range -> "inetnum: " + range + reference)
            .collect(Collectors.joining());
    assertThat(read(bad + "inetnum: 198.51.100.0/24" + reference))
        .isEqualTo(new DumpReader.Totals(1, 6, false));
    assertThat(found)
        .singleElement()
        .extracting(RegistryObject::describe)
        .isEqualTo("198.51.100.0/24");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "geofeed: ftp://a.example/",
        "geofeed: file:///etc/hostname",
        "remarks: Geofeed https://a.example/1\nremarks: Geofeed https://a.example/2"
      })
  void anUnusableReferenceIsKeptAsAFlaw(String lines) throws IOException {
    read("inetnum: 192.0.2.0/24\n" + lines);
    assertThat(found.get(0).url()).isNull();
    assertThat(found.get(0).flaw()).startsWith("It names");
  }
}
