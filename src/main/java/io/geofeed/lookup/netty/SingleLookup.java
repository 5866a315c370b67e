package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.common.ServiceException;
import io.geofeed.index.AnswerCursor;
import io.geofeed.index.AnswerWriter;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.ip.IpAddress;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.lookup.LookupMetrics;
import io.geofeed.web.ProblemBody;
import java.net.URLDecoder;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** {@code GET /api/v1/lookup/{ip}}, apart from how the request came and who may make it. */
@Component
class SingleLookup {
  static final String PATH = "/api/v1/lookup/";

  private static final ThreadLocal<AnswerWriter> WRITER =
      ThreadLocal.withInitial(AnswerWriter::new);

  /** The headers of a response but for its length, as a map and as HTTP/1.1 has them. */
  record ResponseHead(int status, Map<String, String> headers, String text) {
    static ResponseHead of(HttpStatus status, String type, Map<String, String> more) {
      Map<String, String> headers = new TreeMap<>(more);
      headers.putAll(
          Map.of(
              "content-type",
              type,
              "x-content-type-options",
              "nosniff",
              "cache-control",
              "no-store"));
      StringBuilder text =
          new StringBuilder("HTTP/1.1 " + status.value() + " " + status.getReasonPhrase() + "\r\n");
      headers.forEach((name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
      return new ResponseHead(status.value(), headers, text.append("content-length: ").toString());
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record LookupResponse(ResponseHead head, byte[] body) {
    static LookupResponse of(ServiceException failure) {
      ProblemBody problem = ProblemBody.of(failure);
      return new LookupResponse(
          ResponseHead.of(
              problem.httpStatus(), MediaType.APPLICATION_PROBLEM_JSON_VALUE, problem.headers()),
          problem.toJson());
    }
  }

  private static final ResponseHead OK =
      ResponseHead.of(HttpStatus.OK, MediaType.APPLICATION_JSON_VALUE, Map.of());
  private static final LookupResponse NO_MATCH = LookupResponse.of(LookupAddress.noMatch());
  private static final LookupResponse INVALID = LookupResponse.of(LookupAddress.invalid());

  private final AnswerSource source;
  private final LookupMetrics metrics;

  SingleLookup(AnswerSource source, LookupMetrics metrics) {
    this.source = source;
    this.metrics = metrics;
  }

  /** The address in a request's target, still encoded; null if the target is another route's. */
  static @Nullable String segment(String target) {
    if (!target.startsWith(PATH)) {
      return null;
    }
    int query = target.indexOf('?');
    String segment = target.substring(PATH.length(), query < 0 ? target.length() : query);
    return segment.indexOf('/') >= 0 ? null : segment;
  }

  LookupResponse answer(String segment) {
    long start = System.nanoTime();
    try {
      IpAddress address = parse(segment);
      if (address == null) {
        metrics.invalidAddress();
        return INVALID;
      }
      AnswerCursor found = new AnswerCursor();
      boolean hit = found.seek(source.current(), address);
      metrics.found(hit ? found : null);
      return hit ? new LookupResponse(OK, WRITER.get().answer(address, found).take()) : NO_MATCH;
    } catch (ServiceException notReady) {
      return LookupResponse.of(notReady);
    } finally {
      metrics.singleEnded(start);
    }
  }

  private static @Nullable IpAddress parse(String segment) {
    try {
      return LookupAddress.tryParse(
          segment.indexOf('%') < 0 ? segment : URLDecoder.decode(segment, UTF_8));
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
