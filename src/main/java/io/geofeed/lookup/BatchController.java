package io.geofeed.lookup;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.HeapBudget;
import io.geofeed.common.ServiceException;
import io.geofeed.index.update.IndexUpdater;
import io.geofeed.web.LargeBodyTransfer;
import io.geofeed.web.NonBlocking;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

@RestController
@Tag(name = "Lookups")
class BatchController {
  private static final int MAX_BODY = 8 << 20;

  /** A batch this small is never turned away. */
  private static final int SMALL_BODY = 60_000;

  private static final Duration UPLOAD_TIME = Duration.ofSeconds(60);

  /** A batch takes about five times its body's size in memory while it is answered. */
  private static final long MAX_BYTES_IN_FLIGHT =
      Math.max(MAX_BODY, HeapBudget.BATCHES.bytes() / 5);

  private final IndexUpdater index;
  private final LookupMetrics metrics;
  private final AtomicLong bytesInFlight = new AtomicLong();

  BatchController(IndexUpdater index, LookupMetrics metrics) {
    this.index = index;
    this.metrics = metrics;
  }

  @NonBlocking
  @PostMapping("/api/v1/lookup")
  @Operation(summary = "Look up as many as 100,000 addresses; a miss has only ip and error")
  @RequestBody(
      content = {
        @Content(
            mediaType = "application/json",
            array = @ArraySchema(schema = @Schema(type = "string", example = "192.0.2.5"))),
        @Content(mediaType = "text/plain", schema = @Schema(type = "string", example = "192.0.2.5"))
      })
  @ApiResponse(
      responseCode = "200",
      description = "The answers, in the order asked",
      content =
          @Content(
              mediaType = "application/json",
              array = @ArraySchema(schema = @Schema(implementation = Answer.class))))
  Mono<Void> batch(ServerHttpRequest request, ServerHttpResponse response) {
    LargeBodyTransfer.checkLength(request, MAX_BODY);
    long start = System.nanoTime();
    AtomicLong held = new AtomicLong();
    Flux<DataBuffer> body = request.getBody().doOnNext(part -> admit(part, held));
    return DataBufferUtils.join(body, MAX_BODY)
        .map(BatchController::drain)
        .defaultIfEmpty(new byte[0])
        .timeout(
            UPLOAD_TIME, Mono.error(() -> new ResponseStatusException(HttpStatus.REQUEST_TIMEOUT)))
        .publishOn(Schedulers.parallel())
        .map(
            bytes ->
                new BatchAnswerStream(
                    BatchRequest.parse(bytes, request.getHeaders().getContentType()),
                    index.current(),
                    metrics))
        .flatMap(
            answers -> {
              response.getHeaders().setContentType(MediaType.APPLICATION_JSON);
              return response.writeWith(
                  Flux.<byte[]>generate(answers::emitPiece).map(response.bufferFactory()::wrap));
            })
        .doOnSuccess(sent -> metrics.batchEnded(start))
        .doFinally(signal -> bytesInFlight.addAndGet(-held.get()));
  }

  private void admit(DataBuffer part, AtomicLong held) {
    held.addAndGet(part.readableByteCount());
    if (bytesInFlight.addAndGet(part.readableByteCount()) > MAX_BYTES_IN_FLIGHT
        && held.get() > SMALL_BODY) {
      DataBufferUtils.release(part);
      throw new ServiceException(
          ErrorCode.BUSY, "Too many large batches are under way. Try again shortly.");
    }
  }

  private static byte[] drain(DataBuffer buffer) {
    byte[] bytes = new byte[buffer.readableByteCount()];
    DataBufferUtils.release(buffer.read(bytes));
    return bytes;
  }
}
