package io.geofeed.base.source;

import io.geofeed.common.MappedMemory;
import io.geofeed.common.Messages;
import io.geofeed.common.TempFile;
import io.geofeed.fetch.StrictGzipInputStream;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** Takes the database out of a gzip or tar.gz file, which it knows by content and not by name. */
final class BaseUnpacker {
  private static final int TAR_HEADER = 512;

  /** Not the licence beside it, nor the "._" file of attributes that macOS adds. */
  private static final Pattern DATABASE =
      Pattern.compile("(.*/)?[^./][^/]*\\.(mmdb|csv|tsv)", Pattern.CASE_INSENSITIVE);

  private BaseUnpacker() {}

  /** The download itself if it is not packed, or else a new file for the caller to close. */
  static TempFile unpack(TempFile download) throws IOException {
    try (InputStream raw = buffered(Files.newInputStream(download.path()))) {
      // An MMDB's first node could begin as gzip does, with 1f 8b, but hardly go on with 08.
      byte[] head = peek(raw);
      boolean gzip =
          GzipCompressorInputStream.matches(head, head.length) && head.length > 2 && head[2] == 8;
      InputStream in = gzip ? buffered(new StrictGzipInputStream(raw)) : raw;
      head = peek(in);
      if (TarArchiveInputStream.matches(head, head.length)) {
        return fromTar(in);
      }
      return gzip ? TempFile.copyOf(in, MappedMemory.MAX_BYTES) : download;
    } catch (FileSystemException | TempFile.TooLargeException e) {
      throw e;
    } catch (IOException e) {
      throw new IOException("The archive cannot be unpacked: " + reason(e), e);
    }
  }

  private static String reason(IOException e) {
    return e instanceof EOFException ? "it is cut short" : Messages.of(e);
  }

  private static TempFile fromTar(InputStream in) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(in);
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; ) {
      if (entry.isFile() && DATABASE.matcher(entry.getName()).matches()) {
        TempFile database = TempFile.copyOf(tar, MappedMemory.MAX_BYTES);
        try {
          // gzip's checksum is at the very end.
          in.transferTo(OutputStream.nullOutputStream());
          return database;
        } catch (IOException | RuntimeException e) {
          database.close();
          throw e;
        }
      }
    }
    throw new IOException("it holds no .mmdb, .csv or .tsv file");
  }

  private static InputStream buffered(InputStream in) {
    return new BufferedInputStream(in, 1 << 16);
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(TAR_HEADER);
    byte[] head = in.readNBytes(TAR_HEADER);
    in.reset();
    return head;
  }
}
