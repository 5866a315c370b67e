package io.geofeed.security;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** On a lookup-only replica, turns away whatever would write or fetch, and says why. */
@Component
@Order(-200)
@ConditionalOnBooleanProperty("geofeed.lookup-only")
class LookupOnlyFilter implements WebFilter {
  private static final Pattern PAGES = Pattern.compile("/|/(admin|login|logout|oauth2)(/.*)?");
  private static final Set<String> POSTS_THAT_READ =
      Set.of("/api/v1/lookup", "/api/v1/validate", "/api/v1/convert");

  @Override
  public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
    String path = exchange.getRequest().getPath().pathWithinApplication().value();
    HttpMethod method = exchange.getRequest().getMethod();
    boolean reads =
        method.equals(HttpMethod.GET)
            || method.equals(HttpMethod.HEAD)
            || POSTS_THAT_READ.contains(path);
    return reads && !PAGES.matcher(path).matches()
        ? chain.filter(exchange)
        : Mono.error(
            new ServiceException(
                ErrorCode.LOOKUP_ONLY, "This replica only answers lookups. Use a full replica."));
  }
}
