package io.geofeed.fetch;

import io.geofeed.common.Problem;
import io.geofeed.common.TempFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Unpacks a gzipped feed that was handed over and not fetched. */
public final class GzipUnpacker {
  private GzipUnpacker() {}

  public static boolean isGzip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 0x1f && in.read() == 0x8b;
    }
  }

  /** The limit counts the bytes that come out. */
  public static TempFile unpack(Path file, long maxBytes) throws IOException {
    try (InputStream packed = Files.newInputStream(file);
        InputStream in = new StrictGzipInputStream(packed)) {
      return TempFile.copyOf(in, maxBytes);
    } catch (TempFile.TooLargeException | FileSystemException | InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      throw new DamagedException(e);
    }
  }

  /** The data is cut short or corrupt, so none of it can be believed. */
  public static final class DamagedException extends IOException {
    private static final long serialVersionUID = 1;

    private DamagedException(IOException cause) {
      super("The gzip data is damaged or cut short. Pack the file again.", cause);
    }

    public Problem problem() {
      return new Problem("not-a-feed", String.valueOf(getMessage()));
    }
  }
}
