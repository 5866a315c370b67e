package io.geofeed.management;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.web.LargeBodyTransfer;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.http.MediaType;
import org.springframework.http.codec.multipart.FilePartEvent;
import org.springframework.http.codec.multipart.PartEvent;
import org.springframework.http.codec.multipart.PartEventHttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import reactor.core.publisher.Flux;
import reactor.util.context.Context;

/**
 * Takes the one file out of a form, as {@code curl -F file=@feed.csv} sends it. The form is saved
 * first, so that the rules for slow clients and for disk space hold as for any other body.
 */
final class FormUploadReader {
  /** What a form may have besides its file: boundaries, headers and small fields. */
  static final int OVERHEAD = 1 << 16;

  private static final int MAX_FIELD = 1 << 20;
  private static final Set<String> FEED_FIELDS = Set.of("file", "feed", "text");
  private static final Set<String> OPTIONS = Set.of("strict", "allowPrivate", "charset", "entries");
  private static final String EXAMPLE = " Send one, as curl -F file=@feed.csv does.";

  /** Spring's reader signals a cut form twice, and Reactor would log the second as an error. */
  private static final Context IGNORE_REPEATED_ERROR =
      Context.of("reactor.onErrorDropped.local", (Consumer<Throwable>) repeated -> {});

  private int files;

  private FormUploadReader() {}

  static boolean isForm(ServerHttpRequest request) {
    try {
      return MediaType.MULTIPART_FORM_DATA.equalsTypeAndSubtype(
          request.getHeaders().getContentType());
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** This blocks until the client is done. */
  static TempFile read(ServerHttpRequest request, long limit) throws IOException {
    try (TempFile form = LargeBodyTransfer.receive(request, limit + OVERHEAD)) {
      return LargeBodyTransfer.save(new FormUploadReader().file(request, form), limit);
    }
  }

  private Flux<DataBuffer> file(ServerHttpRequest request, TempFile form) {
    ServerHttpRequest saved =
        new ServerHttpRequestDecorator(request) {
          @Override
          public Flux<DataBuffer> getBody() {
            return DataBufferUtils.read(
                form.path(), DefaultDataBufferFactory.sharedInstance, OVERHEAD);
          }
        };
    PartEventHttpMessageReader reader = new PartEventHttpMessageReader();
    reader.setMaxInMemorySize(MAX_FIELD);
    reader.setMaxParts(10);
    return reader
        .read(ResolvableType.forClass(PartEvent.class), saved, Map.of())
        .filter(this::isOfFile)
        .map(PartEvent::content)
        .concatWith(
            Flux.defer(() -> files == 0 ? Flux.error(bad("has no file." + EXAMPLE)) : Flux.empty()))
        .onErrorMap(FormUploadReader::translate)
        .contextWrite(IGNORE_REPEATED_ERROR);
  }

  private boolean isOfFile(PartEvent event) {
    if (!(event instanceof FilePartEvent) && !FEED_FIELDS.contains(event.name())) {
      if (OPTIONS.contains(event.name())) {
        throw bad("has the field " + event.name() + ". Give options in the URL's query.");
      }
      return false;
    }
    if (files > 0) {
      throw bad("has more than one file." + EXAMPLE);
    }
    files += event.isLast() ? 1 : 0;
    return true;
  }

  private static Throwable translate(Throwable failure) {
    if (failure instanceof ServiceException || failure instanceof IOException) {
      return failure;
    }
    return failure instanceof DataBufferLimitException
        ? bad("has a field over 1 MB that is no file." + EXAMPLE)
        : bad("is malformed.");
  }

  private static ServiceException bad(String fault) {
    return new ServiceException(ErrorCode.BAD_REQUEST, "The form in the body " + fault);
  }
}
