package io.geofeed.common;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.concurrent.atomic.AtomicLong;

/** A body in a temporary file that only this user can read. Closing it deletes the file. */
public final class TempFile implements AutoCloseable {
  private static final long SMALL = 1 << 20;
  private static final long SHARED_LIMIT = 1 << 30;

  /** The bytes of all copies under way in this process, which share one disk. */
  private static final AtomicLong copying = new AtomicLong();

  private final Path path;
  private final long size;
  private final byte[] sha256;

  private TempFile(Path path, long size, byte[] sha256) {
    this.path = path;
    this.size = size;
    this.sha256 = sha256;
  }

  /**
   * Copies a stream to its end and leaves it open. A failure leaves no file behind.
   *
   * @throws TooLargeException as soon as the limit is passed
   */
  public static TempFile copyOf(InputStream in, long maxBytes) throws IOException {
    AtomicLong copied = new AtomicLong();
    try {
      return of(out -> copy(in, out, maxBytes, copied));
    } finally {
      copying.addAndGet(-copied.get());
    }
  }

  private static void copy(InputStream in, OutputStream out, long maxBytes, AtomicLong copied)
      throws IOException {
    byte[] buffer = new byte[1 << 16];

    for (int count; (count = in.read(buffer)) >= 0; ) {
      long size = copied.addAndGet(count);
      if (copying.addAndGet(count) > Math.max(SHARED_LIMIT, maxBytes) + SMALL && size > SMALL) {
        throw new FileSystemException(null, null, "too many large downloads are under way at once");
      }
      if (size > maxBytes) {
        throw new TooLargeException(maxBytes);
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("The copy was interrupted");
      }
      try {
        out.write(buffer, 0, count);
        out.flush();
      } catch (IOException e) {
        // Tells a full disk from a failure of the source.
        throw new FileSystemException(System.getProperty("java.io.tmpdir"), null, e.getMessage());
      }
    }
  }

  /** Writes a body by blocking calls. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Keeps whatever is written, which has no limit. A failure leaves no file behind. */
  public static TempFile of(Contents contents) throws IOException {
    Path path = TempFolder.create();
    TempFile spool = null;
    try {
      MessageDigest digest = newDigest();
      try (OutputStream out =
          new BufferedOutputStream(
              new DigestOutputStream(Files.newOutputStream(path), digest), 1 << 16)) {
        contents.writeTo(out);
      }
      spool = new TempFile(path, Files.size(path), digest.digest());
      return spool;
    } finally {
      if (spool == null) {
        TempFolder.delete(path);
      }
    }
  }

  public Path path() {
    return path;
  }

  public long size() {
    return size;
  }

  public byte[] sha256() {
    return sha256.clone();
  }

  @Override
  public void close() {
    TempFolder.delete(path);
  }

  private static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256", e);
    }
  }

  /** The stream was longer than the limit. */
  public static final class TooLargeException extends IOException {
    private static final long serialVersionUID = 1;

    public TooLargeException(long maxBytes) {
      super("The file is larger than " + Messages.size(maxBytes));
    }
  }
}
