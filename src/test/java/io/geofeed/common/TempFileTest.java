package io.geofeed.common;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TempFileTest {
  @Test
  void holdsTheBytesAndTheirDigest() throws IOException {
    try (TempFile file = TempFile.copyOf(new ByteArrayInputStream("abc".getBytes(UTF_8)), 3)) {
      assertThat(file.size()).isEqualTo(3);
      assertThat(file.path()).hasContent("abc").hasDigest("SHA-256", file.sha256());
    }
  }

  @Test
  void stopsAtTheLimitAndLeavesNoFile() throws IOException {
    try (TempFile other = TempFile.copyOf(InputStream.nullInputStream(), 1)) {
      List<Path> before = filesOfTheOwnerOf(other.path());
      var in = new ByteArrayInputStream(new byte[1 << 20]);
      assertThrows(TempFile.TooLargeException.class, () -> TempFile.copyOf(in, 10));
      assertThat(in.available()).isPositive();
      assertThat(filesOfTheOwnerOf(other.path())).isSubsetOf(before);
    }
  }

  @Test
  void aFileCountsAgainstTheQuotaUntilItIsClosed() throws IOException {
    DiskQuota quota = new DiskQuota(100, 10);
    TempFile first = copy(80, quota);
    assertThrows(TempFile.QuotaExceededException.class, () -> copy(80, quota));
    first.close();
    first.close();
    try (TempFile second = copy(100, quota);
        TempFile small = copy(10, quota);
        TempFile overQuota = copy(10, quota)) {
      assertThat(second.size() + small.size() + overQuota.size()).isEqualTo(120);
      assertThrows(TempFile.QuotaExceededException.class, () -> copy(11, quota));
    }
  }

  private static TempFile copy(int size, DiskQuota quota) throws IOException {
    return TempFile.copyOf(new ByteArrayInputStream(new byte[size]), 100, quota);
  }

  @Test
  void sweepsOnlyWhatDeadProcessesLeft(@TempDir Path folder) throws IOException {
    List<String> dead =
        List.of(
            "geofeed-spool-killed.lock",
            "geofeed-spool-killed.1.tmp",
            "geofeed-spool-exited.1.tmp");
    List<String> kept = List.of("geofeed-spool-live.lock", "geofeed-spool-live.1.tmp", "other.tmp");
    for (String name : Stream.concat(dead.stream(), kept.stream()).toList()) {
      Files.setLastModifiedTime(Files.createFile(folder.resolve(name)), FileTime.fromMillis(1000));
    }
    try (FileChannel live =
        FileChannel.open(folder.resolve(kept.get(0)), StandardOpenOption.WRITE)) {
      live.lock();
      TempFolder.sweep(folder);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(kept);
  }

  private static List<Path> filesOfTheOwnerOf(Path file) throws IOException {
    String owner = file.getFileName().toString().split("\\.", 2)[0];
    try (Stream<Path> files = Files.list(file.getParent())) {
      return files.filter(path -> path.getFileName().toString().startsWith(owner)).toList();
    }
  }
}
