package io.geofeed.lookup.geoip2;

import io.geofeed.common.ServiceException;
import io.geofeed.web.ProblemBody;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

/** A response of MaxMind's web service. Its clients tell errors apart by status and code. */
record GeoIp2Response(
    HttpStatus status, String contentType, Map<String, String> headers, Map<String, Object> body) {
  private static final String TYPE = "application/vnd.maxmind.com-%s+json; charset=UTF-8; version=";
  private static final String ERROR_TYPE = TYPE.formatted("error") + "2.0";

  static GeoIp2Response of(GeoIp2Layout layout, Map<String, Object> record) {
    return new GeoIp2Response(
        HttpStatus.OK, TYPE.formatted(layout.label()) + "2.1", Map.of(), record);
  }

  static GeoIp2Response error(HttpStatus status, String code, String message) {
    return error(status, Map.of(), code, message);
  }

  static GeoIp2Response unauthorized(String code, String message) {
    return error(
        HttpStatus.UNAUTHORIZED,
        Map.of(HttpHeaders.WWW_AUTHENTICATE, "Basic realm=\"geofeed\""),
        code,
        message);
  }

  /** For a failure that MaxMind has no code for. */
  static GeoIp2Response error(ServiceException failure) {
    ProblemBody problem = ProblemBody.of(failure);
    return error(problem.httpStatus(), problem.headers(), failure.code().name(), problem.detail());
  }

  private static GeoIp2Response error(
      HttpStatus status, Map<String, String> headers, String code, String message) {
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("code", code);
    body.put("error", message);
    return new GeoIp2Response(status, ERROR_TYPE, headers, body);
  }

  /** Written directly: clients accept {@code application/json}, and must get MaxMind's type. */
  Mono<Void> writeTo(ServerHttpResponse response) {
    response.setStatusCode(status);
    headers.forEach(response.getHeaders()::set);
    response.getHeaders().set(HttpHeaders.CONTENT_TYPE, contentType);
    byte[] json = JsonMapper.shared().writeValueAsBytes(body);
    response.getHeaders().setContentLength(json.length);
    return response.writeWith(Mono.just(response.bufferFactory().wrap(json)));
  }
}
