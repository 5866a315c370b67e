package io.geofeed.common;

import java.nio.file.FileSystemException;
import java.util.concurrent.atomic.AtomicLong;

/** Limits the bytes that downloads and uploads together keep on disk. */
final class DiskQuota {
  private final long limit;
  private final long smallFile;
  private final AtomicLong used = new AtomicLong();

  /** A file of up to {@code smallFile} bytes is counted, but never refused. */
  DiskQuota(long limit, long smallFile) {
    this.limit = limit;
    this.smallFile = smallFile;
  }

  /** The bytes of one file. Releasing them twice is harmless. */
  final class Reservation {
    private final AtomicLong size = new AtomicLong();

    /**
     * Counts more bytes, and returns the file's size. A file that may be larger than the quota
     * ({@code maxBytes}) raises the quota for itself.
     */
    long grow(int bytes, long maxBytes) throws FileSystemException {
      long total = size.addAndGet(bytes);
      if (used.addAndGet(bytes) > Math.max(limit, maxBytes) + smallFile && total > smallFile) {
        throw new TempFile.QuotaExceededException();
      }
      return total;
    }

    void release() {
      used.addAndGet(-size.getAndSet(0));
    }
  }

  Reservation reserve() {
    return new Reservation();
  }
}
