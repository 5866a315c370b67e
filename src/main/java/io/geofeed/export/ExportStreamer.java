package io.geofeed.export;

import io.geofeed.common.ContentHash;
import io.geofeed.common.Labelled;
import io.geofeed.common.Product;
import io.geofeed.index.AnswerSnapshot;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.web.ClientTransfer;
import io.geofeed.web.TransferBudget;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.UUID;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Streams exports, each from one snapshot and only as fast as its client reads. */
@Component
public class ExportStreamer {
  private static final int AT_ONCE = 4;
  private static final int CHUNK = 1 << 16;

  /** A file format, labelled by its extension. */
  public enum Format implements Labelled {
    CSV("text/csv;charset=UTF-8"),
    JSONL("application/x-ndjson"),
    MMDB("application/octet-stream");

    private final String type;

    Format(String type) {
      this.type = type;
    }
  }

  private final AnswerSource source;
  private final ExportProperties properties;
  private final Clock clock;

  /** Each export holds a thread, and an index that may be out of date by then. */
  private final TransferBudget slots =
      new TransferBudget(AT_ONCE, AT_ONCE + " exports are under way. Try again shortly.");

  ExportStreamer(AnswerSource source, ExportProperties properties, Clock clock) {
    this.source = source;
    this.properties = properties;
    this.clock = clock;
  }

  public Mono<Void> send(Format format, boolean withBase, ServerWebExchange exchange) {
    ServerHttpResponse response = exchange.getResponse();
    response.getHeaders().setCacheControl("private, no-cache");
    if (exchange.checkNotModified(etag(format, source.forExport(withBase)))) {
      return response.setComplete();
    }
    return slots.using(
        response,
        slot ->
            slot.acquire(1)
                .then(Mono.defer(() -> stream(format, withBase, exchange, slot.transfer()))));
  }

  private Mono<Void> stream(
      Format format, boolean withBase, ServerWebExchange exchange, ClientTransfer transfer) {
    // The data may have changed during the wait for a slot.
    AnswerSnapshot data = source.forExport(withBase);
    ServerHttpResponse response = exchange.getResponse();
    response.getHeaders().setETag(etag(format, data));
    response.getHeaders().setContentType(MediaType.parseMediaType(format.type));
    response
        .getHeaders()
        .setContentDisposition(
            ContentDisposition.attachment().filename("geofeed." + format.label()).build());
    Flux<DataBuffer> body =
        Flux.from(
            DataBufferUtils.outputStreamPublisher(
                out -> write(format, data, out),
                response.bufferFactory(),
                Schedulers.boundedElastic()::schedule,
                CHUNK));
    return exchange.getRequest().getMethod().equals(HttpMethod.HEAD)
        ? response.setComplete()
        : response.writeWith(transfer.send(body));
  }

  /** An MMDB holds the time of its making, so equal ones are not equal byte for byte. */
  private String etag(Format format, AnswerSnapshot data) {
    UUID hash =
        ContentHash.of(
            String.join(
                " ", format.label(), Product.version(), properties.mmdbType(), data.fingerprint()));
    return (format == Format.MMDB ? "W/\"" : "\"") + hash + "\"";
  }

  private void write(Format format, AnswerSnapshot data, OutputStream out) {
    try {
      switch (format) {
        case CSV -> TextExportWriter.csv(data::forEachMerged, out);
        case JSONL -> TextExportWriter.jsonLines(data::forEachMerged, out);
        case MMDB ->
            MmdbWriter.write(
                data::forEachMerged, data.base(), properties.mmdbType(), clock.instant(), out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
