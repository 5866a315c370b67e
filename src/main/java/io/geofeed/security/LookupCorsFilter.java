package io.geofeed.security;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.util.List;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import reactor.core.publisher.Mono;

/**
 * Applies the {@link CorsPolicy} to the lookup routes that are controllers, and answers the
 * preflights of all. A preflight carries no key, so this comes before the access checks.
 */
@Component
@Order(-250)
class LookupCorsFilter implements WebFilter {
  private static final List<PathPattern> ROUTES =
      ApiSecurity.LOOKUP_ROUTES.stream().map(PathPatternParser.defaultInstance::parse).toList();

  private final CorsPolicy policy;

  LookupCorsFilter(CorsPolicy policy) {
    this.policy = policy;
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    ServerHttpRequest request = exchange.getRequest();
    String origin = request.getHeaders().getOrigin();
    PathContainer path = request.getPath().pathWithinApplication();
    if (origin == null || ROUTES.stream().noneMatch(route -> route.matches(path))) {
      return chain.filter(exchange);
    }
    HttpHeaders headers = exchange.getResponse().getHeaders();
    policy.headersFor(origin).forEach(headers::set);
    if (!request.getMethod().equals(HttpMethod.OPTIONS)
        || !request.getHeaders().containsHeader(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)) {
      return chain.filter(exchange);
    }
    if (!policy.allows(origin)) {
      return Mono.error(
          new ServiceException(
              ErrorCode.ORIGIN_NOT_ALLOWED, "This origin is not in " + CorsPolicy.SETTING + "."));
    }
    headers.set(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, "GET, HEAD, POST");
    // The wildcard does not cover Authorization.
    headers.set(
        HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS,
        "Authorization, Content-Encoding, Content-Type, X-Api-Key, *");
    headers.set(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "7200");
    exchange.getResponse().setStatusCode(HttpStatus.NO_CONTENT);
    return exchange.getResponse().setComplete();
  }
}
