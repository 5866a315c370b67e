package io.geofeed.common;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.json.JsonMapper;

/** A request that cannot be met, with a stable code and a message for whoever made it. */
public final class ServiceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;
  private final String code;

  public ServiceException(HttpStatus status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
  }

  public static ServiceException badRequest(String code, String message) {
    return new ServiceException(HttpStatus.BAD_REQUEST, code, message);
  }

  public static ServiceException notFound(String code, String message) {
    return new ServiceException(HttpStatus.NOT_FOUND, code, message);
  }

  public static ServiceException conflict(String code, String message) {
    return new ServiceException(HttpStatus.CONFLICT, code, message);
  }

  public static ServiceException tooLarge(String message) {
    return new ServiceException(HttpStatus.CONTENT_TOO_LARGE, "too-large", message);
  }

  public static ServiceException unavailable(String code, String message) {
    return new ServiceException(HttpStatus.SERVICE_UNAVAILABLE, code, message);
  }

  public HttpStatus status() {
    return status;
  }

  public String code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** This failure as an RFC 9457 body. */
  public byte[] toJson() {
    return JsonMapper.shared()
        .writeValueAsBytes(
            new ProblemBody(
                "about:blank", status.getReasonPhrase(), status.value(), getMessage(), code));
  }

  /** The headers that go with the status. */
  public Map<String, String> headers() {
    return switch (status) {
      case UNAUTHORIZED -> Map.of(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
      case SERVICE_UNAVAILABLE -> Map.of(HttpHeaders.RETRY_AFTER, "5");
      case TOO_MANY_REQUESTS -> Map.of(HttpHeaders.RETRY_AFTER, "60");
      default -> Map.of();
    };
  }

  public record ProblemBody(String type, String title, int status, String detail, String code) {}
}
