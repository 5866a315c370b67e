package io.geofeed.security;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Keeps a separate {@code management.server.port} to health and metrics. */
@Component
@Order(-300)
class ManagementPort implements WebFilter {

  /** Not by the request's port number, which a caller can set with X-Forwarded-Port. */
  static boolean received(ServerWebExchange exchange) {
    return WebServerApplicationContext.hasServerNamespace(
        exchange.getApplicationContext(), "management");
  }

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    return received(exchange) && !exchange.getRequest().getPath().value().startsWith("/actuator/")
        ? Mono.error(
            new ServiceException(ErrorCode.NOT_FOUND, "This port has only health and metrics."))
        : chain.filter(exchange);
  }
}
