package io.geofeed.audit;

import io.geofeed.web.CallerResolver;
import java.security.Principal;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Gives controllers the {@link Actor} of a request: whoever logged in, else the API's token. */
@Component
class ActorResolver implements HandlerMethodArgumentResolver, WebFluxConfigurer {
  private final CallerResolver callers;

  ActorResolver(CallerResolver callers) {
    this.callers = callers;
  }

  @Override
  public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
    configurer.addCustomResolver(this);
  }

  @Override
  public boolean supportsParameter(MethodParameter parameter) {
    return parameter.getParameterType() == Actor.class;
  }

  @Override
  public Mono<Object> resolveArgument(
      MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
    String address = callers.callerOf(exchange.getRequest()).toString();
    return exchange
        .getPrincipal()
        .map(Principal::getName)
        .defaultIfEmpty("api")
        .map(name -> new Actor(name, address));
  }
}
