package io.geofeed.management;

import io.geofeed.common.TempFile;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedSettings;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.format.ValidationReport;
import io.geofeed.web.LargeBodyTransfer;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

@RestController
class ValidateController {
  private final FeedValidator validator;
  private final long maxSize;

  ValidateController(FeedValidator validator, FetchProperties fetch) {
    this.validator = validator;
    this.maxSize = fetch.maxSize().toBytes();
  }

  @PostMapping("/api/v1/validate")
  Mono<Void> validate(
      @RequestParam(defaultValue = "false") boolean strict,
      @RequestParam(defaultValue = "false") boolean allowPrivate,
      @RequestParam(defaultValue = "") String charset,
      @RequestParam(defaultValue = "false") boolean entries,
      ServerHttpRequest request,
      ServerHttpResponse response) {
    boolean form = FormUploadReader.isForm(request);
    LargeBodyTransfer.checkLength(request, maxSize + (form ? FormUploadReader.OVERHEAD : 0));
    FeedSettings settings =
        FeedInput.forReading(strict, allowPrivate, charset).over(FeedSettings.defaults(""));

    return LargeBodyTransfer.send(
        response,
        MediaType.APPLICATION_JSON,
        out -> {
          try (TempFile body =
              form
                  ? FormUploadReader.read(request, maxSize)
                  : LargeBodyTransfer.receive(request, maxSize)) {
            validator.checkUpload(
                body,
                settings,
                LargeBodyTransfer.claimedCharset(request),
                reading -> ValidationReport.write(reading, entries, out));
          }
        });
  }
}
