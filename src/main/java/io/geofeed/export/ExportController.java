package io.geofeed.export;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@Tag(name = "Exports")
class ExportController {
  private final ExportStreamer exports;

  ExportController(ExportStreamer exports) {
    this.exports = exports;
  }

  @GetMapping("/api/v1/export.csv")
  @Operation(summary = "Download the merged data as an RFC 8805 feed")
  Mono<Void> csv(ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.CSV, exchange);
  }

  @GetMapping("/api/v1/export.jsonl")
  @Operation(summary = "Download the merged data as JSON Lines, with each row's feed and authority")
  Mono<Void> jsonLines(ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.JSONL, exchange);
  }

  @GetMapping("/api/v1/export.mmdb")
  @Operation(summary = "Download the merged data as a MaxMind DB with GeoIP2 City records")
  Mono<Void> mmdb(ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.MMDB, exchange);
  }
}
