package io.geofeed.export;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

@RestController
class ExportController {
  private final ExportStreamer exports;

  ExportController(ExportStreamer exports) {
    this.exports = exports;
  }

  @GetMapping("/api/v1/export.csv")
  Mono<Void> csv(@RequestParam(defaultValue = "false") boolean base, ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.CSV, base, exchange);
  }

  @GetMapping("/api/v1/export.jsonl")
  Mono<Void> jsonLines(
      @RequestParam(defaultValue = "false") boolean base, ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.JSONL, base, exchange);
  }

  @GetMapping("/api/v1/export.mmdb")
  Mono<Void> mmdb(@RequestParam(defaultValue = "false") boolean base, ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.MMDB, base, exchange);
  }

  @GetMapping("/api/v1/export.txt")
  Mono<Void> prefixList(
      @RequestParam(defaultValue = "false") boolean base, ServerWebExchange exchange) {
    return exports.send(ExportStreamer.Format.TXT, base, exchange);
  }
}
