package io.geofeed.database.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.common.StartupException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir Path path;

  @Test
  void aSecretIsGeneratedOnceEvenInARace() {
    DataFolder folder = new DataFolder(path.resolve("new"));
    assertThat(IntStream.range(0, 16).parallel().mapToObj(i -> folder.secret("a")).distinct())
        .singleElement()
        .matches(secret -> secret.matches("[0-9a-f]{64}"))
        .isNotEqualTo(folder.secret("b"));
    assertThat(folder.path().toFile().list()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void onlyTheOwnerReadsASecret() throws Exception {
    new DataFolder(path).secret("token");
    assertThat(Files.getPosixFilePermissions(path.resolve("token")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void anEmptyFileIsNoSecret() throws Exception {
    Files.writeString(path.resolve("token"), "\n");
    assertThatThrownBy(() -> new DataFolder(path).secret("token"))
        .isInstanceOf(StartupException.class)
        .hasMessageContaining("token is empty");
  }

  @Test
  void aFileIsNoFolder() throws Exception {
    Path file = Files.createFile(path.resolve("file"));
    assertThatThrownBy(() -> EmbeddedPostgres.open(file))
        .isInstanceOf(StartupException.class)
        .hasMessageContaining(file + " cannot be used");
  }
}
