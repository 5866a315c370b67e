package io.geofeed.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A catalog whose feeds are on loopback, in place of the real one. It lasts as long as the JVM. */
public final class TestCatalog {

  public static final TestPublisher PUBLISHER = TestPublisher.start();

  private TestCatalog() {}

  /** Lists "Example Cloud" at {@code /cloud}, with AS 64496, and "Example Relay" with none. */
  public static String setting() {
    PUBLISHER.serve("/cloud", "192.0.2.0/24,US,,Boston,\n198.51.100.0/24,US,,Denver,\n");
    PUBLISHER.serve("/relay", "203.0.113.0/24,DE,,Berlin,\n");
    try {
      Path file = Files.createTempFile("catalog", ".csv");
      file.toFile().deleteOnExit();
      Files.writeString(
          file,
          "Example Cloud,%s,64496\nExample Relay,%s\n"
              .formatted(PUBLISHER.url("/cloud"), PUBLISHER.url("/relay")));
      return "--geofeed.catalog.file=" + file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
