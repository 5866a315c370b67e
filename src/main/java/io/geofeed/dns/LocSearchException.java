package io.geofeed.dns;

import io.geofeed.common.ErrorCode;
import io.geofeed.dns.DnsLocation.DnsStep;
import io.geofeed.web.ProblemBody;
import java.util.List;
import org.springframework.http.HttpStatus;

/** A search that ended without a location. */
final class LocSearchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient LocSearchProblem problem;

  /** RFC 9457 problem details, with the steps so far. */
  record LocSearchProblem(
      String type, String title, int status, String detail, String code, List<DnsStep> steps) {}

  LocSearchException(ErrorCode code, String detail, List<DnsStep> steps) {
    super(detail, null, false, false);
    HttpStatus status = ProblemBody.statusOf(code);
    problem =
        new LocSearchProblem(
            "about:blank", status.getReasonPhrase(), status.value(), detail, code.label(), steps);
  }

  LocSearchProblem problem() {
    return problem;
  }
}
