package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.common.TempFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hc.core5.http.HttpEntity;

/**
 * Copies a body to disk, decoded and within a limit on what it decodes to.
 *
 * @param unpacks see {@link FetchRequest#unpacks}
 */
record BodyReader(long maxBytes, boolean unpacks) {
  private static final String GZIP_MAGIC = "\u001f\u008b";
  private static final Pattern CHUNK_HEADER =
      Pattern.compile("\\p{XDigit}{1,16}(;chunk-signature=|\r\n)");

  TempFile read(HttpEntity entity, List<String> declaredCodings) throws IOException {
    List<String> codings = new ArrayList<>(declaredCodings);
    PushbackInputStream content = peekable(entity.getContent());
    // S3 stores this label from an upload, and repeats it on the plain file that it serves.
    if (codings.contains("aws-chunked") && !CHUNK_HEADER.matcher(peek(content, 40)).lookingAt()) {
      codings.removeAll(List.of("aws-chunked"));
    }
    if (codings.isEmpty()) {
      if (entity.getContentLength() > maxBytes) {
        throw new TempFile.TooLargeException(maxBytes);
      }
      return read(content);
    }
    if (!codings.equals(List.of("gzip")) && !codings.equals(List.of("x-gzip"))) {
      throw new IOException(
          "only gzip was asked for, but the Content-Encoding is " + String.join(", ", codings));
    }
    try (InputStream inflated = new StrictGzipInputStream(content)) {
      return read(inflated);
    }
  }

  /** Gzip is known by its first bytes, because servers give it many names and types. */
  TempFile read(InputStream file) throws IOException {
    PushbackInputStream content = peekable(file);
    if (!unpacks || !peek(content, GZIP_MAGIC.length()).equals(GZIP_MAGIC)) {
      return TempFile.copyOf(content, maxBytes);
    }
    try (InputStream unpacked = new StrictGzipInputStream(content)) {
      return TempFile.copyOf(unpacked, maxBytes);
    }
  }

  private static PushbackInputStream peekable(InputStream in) {
    return new PushbackInputStream(in, 64);
  }

  private static String peek(PushbackInputStream in, int length) throws IOException {
    byte[] start = in.readNBytes(length);
    in.unread(start);
    return new String(start, ISO_8859_1);
  }
}
