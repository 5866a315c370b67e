package io.geofeed.registry.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.registry.RegistryObject;
import io.geofeed.testing.FeedText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DumpArchiveTest {
  private static final String NETWORK =
      "NetRange: 192.0.2.0 - 192.0.2.255\nComment: Geofeed https://example.net/a\n";
  private static final String LIST =
      """
      [{"startAddress": "192.0.2.0", "endAddress": "192.0.2.255", "handle": "NET-1", "last-modified": "2026-01-02T03:04:05Z",
        "remarks": ["Hello", "Geofeed https://example.net/a"]},
       {"startAddress": 5}, null, {"startAddress": "2001:db8::", "endAddress": "2001:db8::ffff", "remarks": null}]""";

  @TempDir Path folder;
  private final List<RegistryObject> found = new ArrayList<>();

  private DumpReader.Totals read(byte[] dump) throws IOException {
    return DumpReader.read(Files.write(folder.resolve("dump"), dump), "test", found::add);
  }

  private static byte[] zip() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (String name : List.of("nets.txt", "nets.xml", "more/nets6.txt")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(NETWORK.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void readsTheTextFilesOfAZip() throws IOException {
    assertThat(read(zip())).isEqualTo(new DumpReader.Totals(2, 0, false));
    assertThat(found).extracting(RegistryObject::url).containsOnly("https://example.net/a");
  }

  @Test
  void readsTheListAsHints() throws IOException {
    assertThat(read(FeedText.gzip(1, part -> "\uFEFF " + LIST)))
        .isEqualTo(new DumpReader.Totals(2, 2, true));
    assertThat(found).map(RegistryObject::describe).containsExactly("192.0.2.0/24 (NET-1)");
  }

  @Test
  void takesADescriptionUnlessARemarkSaysOtherwise() throws IOException {
    String described = "inetnum: 192.0.2.0/24\ndescr: Geofeed https://example.net/descr\n";
    read(
        (described + "\n" + described + "remarks: Geofeed https://example.net/remark\n")
            .getBytes(UTF_8));
    assertThat(found)
        .extracting(RegistryObject::url)
        .containsExactly("https://example.net/descr", "https://example.net/remark");
  }

  @Test
  void everyCutIsNoticed() throws IOException {
    byte[] member = FeedText.gzip(1, part -> NETWORK + "\n");
    byte[] two = ByteBuffer.allocate(2 * member.length).put(member).put(member).array();
    assertThat(read(two).objects()).isEqualTo(2);
    for (byte[] whole : List.of(two, zip(), LIST.getBytes(UTF_8))) {
      // A cut between two members leaves a whole gzip file, and one in the first bytes leaves text.
      IntStream.range(4, whole.length)
          .filter(length -> whole != two || length != member.length)
          .forEach(
              length ->
                  assertThatThrownBy(() -> read(Arrays.copyOf(whole, length)), "cut at %d", length)
                      .isInstanceOf(IOException.class));
    }
  }

  @Test
  void aChangedByteInAZipIsNoticed() throws IOException {
    byte[] damaged =
        new String(zip(), ISO_8859_1).replaceFirst("example", "exampel").getBytes(ISO_8859_1);
    assertThatThrownBy(() -> read(damaged)).hasMessageContaining("checksum");
  }
}
