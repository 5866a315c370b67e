package io.geofeed.fetch.connection;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;

/**
 * The TCP socket under a TLS one. Java reports a close_notify and a cut connection alike, as the
 * end of the stream. But TLS stops reading at a close_notify, so it meets this socket's end only if
 * none came.
 */
final class EofTrackingSocket extends Socket {
  private volatile boolean reachedEof;

  boolean reachedEof() {
    return reachedEof;
  }

  @Override
  public InputStream getInputStream() throws IOException {
    return new FilterInputStream(super.getInputStream()) {
      @Override
      public int read() throws IOException {
        return track(in.read());
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return track(in.read(buffer, offset, length));
      }
    };
  }

  private int track(int result) {
    if (result < 0) {
      reachedEof = true;
    }
    return result;
  }
}
