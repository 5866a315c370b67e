package io.geofeed.common;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;

/**
 * Memory outside the heap, backed by temporary files. A mapping outlives its file's name, and ends
 * when the buffer is collected. Only files of our own are mapped: reading a mapping whose file
 * someone has cut short crashes the JVM.
 */
public final class MappedMemory {
  /** The most that one mapping holds. */
  public static final long MAX_BYTES = 2047L << 20;

  private MappedMemory() {}

  /** The file's bytes, read-only. The file may be closed afterwards. */
  public static ByteBuffer of(TempFile file) throws IOException {
    if (file.size() > MAX_BYTES) {
      throw new TempFile.TooLargeException(MAX_BYTES);
    }
    try (FileChannel channel = FileChannel.open(file.path())) {
      return channel.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
    }
  }

  /** So many zeros, to be changed at will. */
  public static IntBuffer ints(long count) throws IOException {
    long size = 4 * count;
    if (size > MAX_BYTES) {
      throw new TempFile.TooLargeException(MAX_BYTES);
    }
    // Written out, so that a full disk fails here and not at some later store to memory.
    TempFile.Contents zeros =
        out -> {
          byte[] block = new byte[1 << 16];
          for (long left = size; left > 0; left -= block.length) {
            out.write(block, 0, (int) Math.min(left, block.length));
          }
        };
    try (TempFile file = TempFile.of(zeros);
        FileChannel channel =
            FileChannel.open(file.path(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, size).asIntBuffer();
    }
  }
}
