package io.geofeed.registry.dump;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.fetch.StrictGzipInputStream;
import io.geofeed.registry.RegistryObject;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Streams a dump, in whichever form its first bytes show: RPSL or ARIN's Bulk Whois, or a JSON list
 * of ARIN's objects; plain, gzipped, or the text files of a zip.
 */
public final class DumpReader {
  private static final int BUFFER = 1 << 17;
  private static final int HEAD = 64;

  /**
   * How many address objects a dump has, and how many more were bad and skipped.
   *
   * @param hints whether it is a third party's list, whose objects count only once RDAP confirms
   *     them
   */
  public record Totals(long objects, long skipped, boolean hints) {}

  /** Takes what a dump holds. */
  public interface Sink {
    /** An object that has a reference, usable or not. */
    void accept(RegistryObject object);

    /** Called now and then, with the count of objects so far. */
    default void progress(long objects) {}
  }

  private DumpReader() {}

  /** An archive or a list that is cut short or damaged, anywhere, ends in an exception. */
  public static Totals read(Path file, String source, Sink sink) throws IOException {
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
      String head = head(raw);
      if (head.startsWith("PK\003\004")) {
        return readZip(file, source, sink);
      }
      try (InputStream in =
          head.startsWith("\037\213")
              ? new BufferedInputStream(new StrictGzipInputStream(raw), HEAD)
              : raw) {
        if (head(in).matches("(?s)(?:\357\273\277)?\\s*\\[.*")) {
          return ObjectListReader.read(in, source, sink);
        }
        DumpObjectParser parser = new DumpObjectParser(source, sink);
        readLines(in, parser);
        return parser.totals();
      }
    }
  }

  private static String head(InputStream in) throws IOException {
    in.mark(HEAD);
    String head = new String(in.readNBytes(HEAD), ISO_8859_1);
    in.reset();
    return head;
  }

  /** ARIN's zip has each file as text and as XML. A zip that is cut has lost its directory. */
  private static Totals readZip(Path file, String source, Sink sink) throws IOException {
    DumpObjectParser parser = new DumpObjectParser(source, sink);
    try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory() && !entry.getName().toLowerCase(Locale.ROOT).endsWith(".xml")) {
          try (CheckedInputStream in =
              new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            readLines(in, parser);
            if (in.getChecksum().getValue() != entry.getCrc()) {
              throw new ZipException("a file in the zip has a wrong checksum");
            }
          }
        }
      }
    }
    return parser.totals();
  }

  private static void readLines(InputStream in, DumpObjectParser parser) throws IOException {
    byte[] bytes = new byte[BUFFER];
    int held = 0;
    boolean overlong = false;
    for (int count; (count = in.read(bytes, held, bytes.length - held)) >= 0; ) {
      int end = held + count;
      int start = 0;
      for (int i = nextBreak(bytes, held, end); i < end; i = nextBreak(bytes, start, end)) {
        if (!overlong) {
          parser.line(bytes, start, i);
        }
        overlong = false;
        start = i + 1;
      }
      held = end - start;
      System.arraycopy(bytes, start, bytes, 0, held);
      if (held == bytes.length) {
        parser.spoil();
        overlong = true;
        held = 0;
      }
    }
    if (!overlong) {
      parser.line(bytes, 0, held);
    }
    parser.end();
  }

  private static int nextBreak(byte[] bytes, int from, int end) {
    int i = from;
    while (i < end && bytes[i] != '\n') {
      i++;
    }
    return i;
  }
}
