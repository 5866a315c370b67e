package io.geofeed.fetch;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/**
 * Inflates gzip, strictly. The JDK's stream would end quietly at a damaged or late second member,
 * and pass off part of a file as all of it.
 */
public final class StrictGzipInputStream extends FilterInputStream {
  private final CompressedInput source;

  public StrictGzipInputStream(InputStream compressed) throws IOException {
    this(new CompressedInput(compressed));
  }

  private StrictGzipInputStream(CompressedInput source) throws IOException {
    super(
        GzipCompressorInputStream.builder()
            .setInputStream(source)
            .setDecompressConcatenated(true)
            .get());
    this.source = source;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    source.sinceOutput = 0;
    return in.read(buffer, offset, length);
  }

  /** Stops input that yields nothing: an endless file name in a header would fill the heap. */
  private static final class CompressedInput extends FilterInputStream {
    private long sinceOutput;

    CompressedInput(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (sinceOutput > 1 << 20) {
        throw new IOException("The gzip data holds far more padding than content");
      }
      int count = in.read(buffer, offset, length);
      sinceOutput += count;
      return count;
    }

    /** The response is closed by its owner; closing it here would read it to its end. */
    @Override
    public void close() {}
  }
}
