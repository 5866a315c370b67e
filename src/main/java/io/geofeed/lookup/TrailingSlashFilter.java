package io.geofeed.lookup;

import org.springframework.core.annotation.Order;
import org.springframework.http.server.RequestPath;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Drops a slash from the end of a lookup's path. It comes before the access checks, which would
 * take the path for an unknown route and ask for the admin token.
 */
@Component
@Order(-280)
class TrailingSlashFilter implements WebFilter {
  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    RequestPath path = exchange.getRequest().getPath();
    String whole = path.value();
    if (!whole.endsWith("/")
        || !path.pathWithinApplication().value().startsWith("/api/v1/lookup/")) {
      return chain.filter(exchange);
    }
    return chain.filter(
        exchange
            .mutate()
            .request(request -> request.path(whole.substring(0, whole.length() - 1)))
            .build());
  }
}
