package io.geofeed.web;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Locale;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Bodies too large to hold in memory. */
public final class LargeBodyTransfer {
  private static final int BUFFER = 1 << 16;

  private LargeBodyTransfer() {}

  /** Refuses a body that says it is too long, before any of it is read. */
  public static void checkLength(ServerHttpRequest request, long limit) {
    if (request.getHeaders().getContentLength() > limit) {
      throw overLimit(limit);
    }
  }

  public static ServiceException overLimit(long limit) {
    return new ServiceException(
        ErrorCode.TOO_LARGE,
        String.format(Locale.ROOT, "The body is over the limit of %,d bytes.", limit));
  }

  /** Saves a body to disk; this blocks until the sender is done. */
  public static TempFile spool(Flux<DataBuffer> body, long limit) throws IOException {
    try (InputStream in =
        DataBufferUtils.subscriberInputStream(body.timeout(Duration.ofSeconds(30)), 16)) {
      return TempFile.copyOf(in, limit);
    } catch (TempFile.TooLargeException e) {
      throw overLimit(limit);
    }
  }

  /**
   * Writes the whole body to disk first, so that a slow client holds none of the memory and locks
   * that writing it needs, and a failure is an error and not a short download.
   */
  public static Mono<Void> send(
      ServerHttpResponse response, MediaType type, TempFile.Contents body) {
    return Mono.using(
            () -> TempFile.of(body),
            file -> {
              response.getHeaders().setContentType(type);
              response.getHeaders().setContentLength(file.size());
              return response.writeWith(
                  DataBufferUtils.read(file.path(), response.bufferFactory(), BUFFER));
            },
            TempFile::close)
        .subscribeOn(Schedulers.boundedElastic());
  }
}
