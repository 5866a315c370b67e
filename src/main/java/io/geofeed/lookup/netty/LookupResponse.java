package io.geofeed.lookup.netty;

import io.geofeed.common.ServiceException;
import io.geofeed.web.HttpDate;
import io.geofeed.web.ProblemBody;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * A response, in the part that many share and the part that is its own.
 *
 * @param ownHeaders with values that are safe to send as they are
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record LookupResponse(SharedHead head, Map<String, String> ownHeaders, byte[] body) {
  /** A status and headers, as a map and as HTTP/1.1 has them. */
  record SharedHead(int status, Map<String, String> headers, String text) {
    static SharedHead ok(String type) {
      return of(HttpStatus.OK, Map.of("content-type", type));
    }

    static SharedHead of(HttpStatus status, Map<String, String> more) {
      Map<String, String> headers = new TreeMap<>(more);
      headers.put("x-content-type-options", "nosniff");
      headers.put("cache-control", "no-store");
      String statusLine = "HTTP/1.1 " + status.value() + " " + status.getReasonPhrase() + "\r\n";
      return new SharedHead(status.value(), headers, statusLine + lines(headers));
    }
  }

  LookupResponse(SharedHead head, byte[] body) {
    this(head, Map.of(), body);
  }

  static LookupResponse of(ServiceException failure) {
    ProblemBody problem = ProblemBody.of(failure);
    Map<String, String> headers = new HashMap<>(problem.headers());
    headers.put("content-type", MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    return new LookupResponse(SharedHead.of(problem.httpStatus(), headers), problem.toJson());
  }

  /** With these as its own headers. */
  LookupResponse with(Map<String, String> headers) {
    return headers.isEmpty() ? this : new LookupResponse(head, headers, body);
  }

  /** All that comes before the body in HTTP/1.1. */
  String headText() {
    return head.text()
        + lines(ownHeaders)
        + "date: "
        + HttpDate.now()
        + "\r\ncontent-length: "
        + body.length
        + "\r\n\r\n";
  }

  private static String lines(Map<String, String> headers) {
    if (headers.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder(256);
    headers.forEach((name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
    return text.toString();
  }
}
