package io.geofeed.common;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Makes temporary files, and removes those of dead processes. A process holds a lock on {@code
 * OWNER.lock} for as long as it lives, and names its files {@code OWNER.*.tmp}. A process id would
 * not do: containers that share a folder reuse them.
 */
final class TempFolder {
  private static final String PREFIX = "geofeed-spool-";
  private static final String OWNER = PREFIX + UUID.randomUUID();
  private static final Path FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

  /** Kept reachable, because a collected channel loses its lock. */
  private static @Nullable FileChannel lock;

  private TempFolder() {}

  static Path create() throws IOException {
    claim();
    return Files.createTempFile(FOLDER, OWNER + ".", ".tmp");
  }

  private static synchronized void claim() throws IOException {
    if (lock == null) {
      sweep(FOLDER);
      Path file = FOLDER.resolve(OWNER + ".lock");
      lock = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      file.toFile().deleteOnExit();
      lock.tryLock();
    }
  }

  static void sweep(Path folder) throws IOException {
    // A process that is just starting has made its lock file and not yet locked it.
    long settled = System.currentTimeMillis() - 10_000;
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, PREFIX + "*.*")) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        Path lockFile = folder.resolve(name.substring(0, name.indexOf('.')) + ".lock");
        if (file.toFile().lastModified() < settled && isAbandoned(lockFile)) {
          delete(file);
        }
      }
    }
  }

  private static boolean isAbandoned(Path lockFile) {
    try (FileChannel channel =
        FileChannel.open(
            lockFile,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            LinkOption.NOFOLLOW_LINKS)) {
      return channel.tryLock() != null;
    } catch (NoSuchFileException e) {
      return true;
    } catch (IOException | OverlappingFileLockException e) {
      return false;
    }
  }

  static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      System.getLogger(TempFolder.class.getName())
          .log(System.Logger.Level.WARNING, "Cannot delete a temporary file: " + e);
    }
  }
}
