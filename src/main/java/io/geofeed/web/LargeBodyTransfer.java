package io.geofeed.web;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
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

  /** The charset that a request gives its body, if that is a known one. */
  public static @Nullable Charset claimedCharset(ServerHttpRequest request) {
    try {
      MediaType type = request.getHeaders().getContentType();
      return type == null ? null : type.getCharset();
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  public static ServiceException overLimit(long limit) {
    return new ServiceException(
        ErrorCode.TOO_LARGE,
        String.format(Locale.ROOT, "The body is over the limit of %,d bytes.", limit));
  }

  public static ServiceException noRoom() {
    return new ServiceException(
        ErrorCode.BUSY, "Too many large files are under way. Try again shortly.");
  }

  /** Saves a request's body to disk. This blocks until the client is done, or is too slow. */
  public static TempFile receive(ServerHttpRequest request, long limit) throws IOException {
    return save(request.getBody(), limit);
  }

  /** Saves a body that has already arrived, such as a part of a form. This blocks. */
  public static TempFile save(Flux<DataBuffer> body, long limit) throws IOException {
    try (InputStream in = DataBufferUtils.subscriberInputStream(body, 16)) {
      return TempFile.copyOf(in, limit);
    } catch (TempFile.TooLargeException e) {
      throw overLimit(limit);
    } catch (TempFile.QuotaExceededException e) {
      throw noRoom();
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
              Flux<DataBuffer> content =
                  DataBufferUtils.read(file.path(), response.bufferFactory(), BUFFER);
              return ClientTransfer.using(
                  response, transfer -> response.writeWith(transfer.send(content)));
            },
            TempFile::close)
        .subscribeOn(Schedulers.boundedElastic());
  }
}
