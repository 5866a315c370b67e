package io.geofeed.admin;

import io.geofeed.common.Labelled;
import io.geofeed.export.ExportStreamer;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Serves the exports to a logged-in browser, since the API's routes need a bearer token. */
@Controller
class ExportLinks {
  private final ExportStreamer exports;

  ExportLinks(ExportStreamer exports) {
    this.exports = exports;
  }

  @GetMapping("/admin/export.{format}")
  Mono<Void> download(
      @PathVariable String format,
      @RequestParam(defaultValue = "false") boolean base,
      ServerWebExchange exchange) {
    return exports.send(Labelled.parse(ExportStreamer.Format.class, format), base, exchange);
  }
}
