package io.geofeed.export;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
@Tag(name = "Exports")
class ExportController {
  private static final String BASE = "Include the base databases' answers; mind their licence";

  private final ExportStreamer exports;

  ExportController(ExportStreamer exports) {
    this.exports = exports;
  }

  @GetMapping("/api/v1/export.csv")
  @Operation(summary = "Download the merged data as an RFC 8805 feed")
  Mono<Void> csv(
      @Parameter(description = BASE) @RequestParam(defaultValue = "false") boolean base,
      ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.CSV, base, exchange);
  }

  @GetMapping("/api/v1/export.jsonl")
  @Operation(summary = "Download the merged data as JSON Lines, with each row's feed and authority")
  Mono<Void> jsonLines(
      @Parameter(description = BASE) @RequestParam(defaultValue = "false") boolean base,
      ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.JSONL, base, exchange);
  }

  @GetMapping("/api/v1/export.mmdb")
  @Operation(summary = "Download the merged data as a MaxMind DB with GeoIP2 City records")
  Mono<Void> mmdb(
      @Parameter(description = BASE) @RequestParam(defaultValue = "false") boolean base,
      ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.MMDB, base, exchange);
  }

  @GetMapping("/api/v1/export.txt")
  Mono<Void> prefixList(
      @RequestParam(defaultValue = "false") boolean base, ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.TXT, base, exchange);
  }
}
