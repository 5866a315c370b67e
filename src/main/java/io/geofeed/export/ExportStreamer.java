package io.geofeed.export;

import io.geofeed.common.ContentHash;
import io.geofeed.common.Labelled;
import io.geofeed.common.Product;
import io.geofeed.index.AnswerSnapshot;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.lookup.geoip2.GeoIp2Layout;
import io.geofeed.lookup.geoip2.GeoIp2RecordFactory;
import io.geofeed.web.ClientTransfer;
import io.geofeed.web.TransferBudget;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.util.MultiValueMap;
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
    MMDB("application/octet-stream"),
    TXT("text/plain;charset=UTF-8");

    private final String type;

    Format(String type) {
      this.type = type;
    }
  }

  /** All that a request says of its file. */
  private record Request(Format format, boolean withBase, ExportFilter filter, MmdbType type) {}

  private final AnswerSource source;
  private final ExportProperties properties;
  private final GeoIp2RecordFactory records;

  /** Each export holds a thread, and an index that may be out of date by then. */
  private final TransferBudget slots =
      new TransferBudget(AT_ONCE, AT_ONCE + " exports are under way. Try again shortly.");

  ExportStreamer(AnswerSource source, ExportProperties properties, GeoIp2RecordFactory records) {
    this.source = source;
    this.properties = properties;
    this.records = records;
  }

  /** The filter and the MMDB's type are read from the request's query. */
  public Mono<Void> send(Format format, boolean withBase, ServerWebExchange exchange) {
    MultiValueMap<String, String> query = exchange.getRequest().getQueryParams();
    MmdbType type =
        format == Format.MMDB && query.containsKey("type")
            ? MmdbType.parse(Objects.toString(query.getFirst("type"), ""))
            : new MmdbType(properties.mmdbType(), GeoIp2Layout.CITY);
    Request request = new Request(format, withBase, ExportFilter.parse(query), type);
    ServerHttpResponse response = exchange.getResponse();
    response.getHeaders().setCacheControl("private, no-cache");
    if (exchange.checkNotModified(etag(request, dataFor(request)))) {
      return response.setComplete();
    }
    return slots.using(
        response,
        slot -> slot.acquire(1).then(Mono.defer(() -> stream(request, exchange, slot.transfer()))));
  }

  private Mono<Void> stream(Request request, ServerWebExchange exchange, ClientTransfer transfer) {
    // The data may have changed during the wait for a slot.
    AnswerSnapshot data = dataFor(request);
    Format format = request.format();
    ServerHttpResponse response = exchange.getResponse();
    response.getHeaders().setETag(etag(request, data));
    response.getHeaders().setContentType(MediaType.parseMediaType(format.type));
    response
        .getHeaders()
        .setContentDisposition(
            ContentDisposition.attachment().filename("geofeed." + format.label()).build());
    Flux<DataBuffer> body =
        Flux.from(
            DataBufferUtils.outputStreamPublisher(
                out -> write(request, data, out),
                response.bufferFactory(),
                Schedulers.boundedElastic()::schedule,
                CHUNK));
    return exchange.getRequest().getMethod().equals(HttpMethod.HEAD)
        ? response.setComplete()
        : response.writeWith(transfer.send(body));
  }

  /** No base's answer comes from a feed, so a filter by feed need not read the bases. */
  private AnswerSnapshot dataFor(Request request) {
    return source.forExport(request.withBase() && request.filter().feedIds().isEmpty());
  }

  /** Strong: the bytes follow from what is hashed here, and from nothing else. */
  private static String etag(Request request, AnswerSnapshot data) {
    ExportFilter filter = request.filter();
    MmdbDescriptor descriptor = MmdbDescriptor.of(request.type(), data);
    List<Object> inputs =
        List.of(
            Product.version(),
            request.format(),
            request.withBase(),
            filter.feedIds(),
            filter.countries(),
            filter.overlaps().ranges(),
            request.type().name(),
            request.type().layout(),
            descriptor.description(),
            descriptor.buildEpoch(),
            data.fingerprint());
    return "\"" + ContentHash.of(inputs.toString()) + "\"";
  }

  private void write(Request request, AnswerSnapshot data, OutputStream out) {
    ExportFilter filter = request.filter();
    MergedRowSource all = data::forEachMerged;
    RowSelector selector = new RowSelector(all, filter.newPredicate());
    MergedRowSource rows =
        filter.selectsAll()
            ? all
            : switch (request.format()) {
              case CSV, JSONL -> selector.nested();
              // These come out the same however the rows are cut.
              case MMDB, TXT -> selector.disjoint();
            };
    try {
      switch (request.format()) {
        case CSV -> TextExportWriter.csv(rows, out);
        case JSONL -> TextExportWriter.jsonLines(rows, out);
        case TXT -> PrefixListWriter.write(rows, out);
        case MMDB ->
            MmdbWriter.write(
                rows,
                new MmdbRecordTable(records, request.type().layout(), data.base()),
                MmdbDescriptor.of(request.type(), data),
                out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
