package io.geofeed.registry.dump;

import io.geofeed.registry.RegistryObject;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Streams a registry's dump: RPSL or ARIN's bulk Whois, in Latin-1, gzipped or not. */
public final class DumpReader {
  private static final int BUFFER = 1 << 17;

  /** How many address objects a dump has, and how many more were bad and skipped. */
  public record Totals(long objects, long skipped) {}

  /** Takes what a dump holds. */
  public interface Sink {
    /** An object that has a reference, usable or not. */
    void accept(RegistryObject object);

    /** Called now and then, with the count of objects so far. */
    default void progress(long objects) {}
  }

  private DumpReader() {}

  /** A gzip stream that is cut short or damaged ends in an exception. */
  public static Totals read(Path file, String source, Sink sink) throws IOException {
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file), BUFFER);
        InputStream in = inflated(raw)) {
      DumpObjectParser object = new DumpObjectParser(source, sink);
      readLines(in, object);
      object.end();
      return object.totals();
    }
  }

  private static InputStream inflated(InputStream in) throws IOException {
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzip ? new GZIPInputStream(in, BUFFER) : in;
  }

  private static void readLines(InputStream in, DumpObjectParser object) throws IOException {
    byte[] bytes = new byte[BUFFER];
    int held = 0;
    boolean overlong = false;
    for (int count; (count = in.read(bytes, held, bytes.length - held)) >= 0; ) {
      int end = held + count;
      int start = 0;
      for (int i = nextBreak(bytes, held, end); i < end; i = nextBreak(bytes, start, end)) {
        if (!overlong) {
          object.line(bytes, start, i);
        }
        overlong = false;
        start = i + 1;
      }
      held = end - start;
      System.arraycopy(bytes, start, bytes, 0, held);
      if (held == bytes.length) {
        object.spoil();
        overlong = true;
        held = 0;
      }
    }
    if (!overlong) {
      object.line(bytes, 0, held);
    }
  }

  private static int nextBreak(byte[] bytes, int from, int end) {
    int i = from;
    while (i < end && bytes[i] != '\n') {
      i++;
    }
    return i;
  }
}
