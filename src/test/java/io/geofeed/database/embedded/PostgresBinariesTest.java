package io.geofeed.database.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.geofeed.common.StartupException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostgresBinariesTest {
  @TempDir Path classPath;

  @ParameterizedTest
  @CsvSource({
    "Linux, amd64, linux-x86_64",
    "Linux, aarch64, linux-arm_64",
    "Mac OS X, x86_64, darwin-x86_64",
    "Mac OS X, aarch64, darwin-arm_64",
    "Windows 11, amd64, windows-x86_64"
  })
  void namesPlatformsAsTheArchivesDo(String os, String arch, String platform) {
    assertThat(PostgresBinaries.platform(os, arch)).isEqualTo(platform);
  }

  @Test
  void aJarWithoutBinariesSaysSo() throws Exception {
    assertThat(refusalOnLinux()).contains("has no embedded database");
  }

  @Test
  void aJarForAnotherPlatformNamesBoth() throws Exception {
    Files.createFile(classPath.resolve("postgres-darwin-arm_64.txz"));
    assertThat(refusalOnLinux()).contains("darwin-arm_64, not linux-x86_64");
  }

  private String refusalOnLinux() throws Exception {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classPath.toUri().toURL()}, null)) {
      StartupException refusal =
          catchThrowableOfType(
              StartupException.class, () -> PostgresBinaries.find(loader, "linux-x86_64"));
      assertThat(refusal.action()).contains("spring.datasource.url");
      return refusal.description();
    }
  }
}
