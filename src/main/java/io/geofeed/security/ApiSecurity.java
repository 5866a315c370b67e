package io.geofeed.security;

import io.geofeed.security.token.TokenAuthenticator;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.ReactiveAuthenticationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.authorization.AuthorizationContext;
import org.springframework.security.web.server.context.NoOpServerSecurityContextRepository;
import reactor.core.publisher.Mono;

/** Access to the API, by bearer token. A route that is not listed here needs the admin token. */
@Configuration(proxyBeanMethods = false)
class ApiSecurity {
  /** Swagger UI shares the pages' origin, and needs inline styles. */
  private static final String POLICY =
      "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:;"
          + " base-uri 'none'; frame-ancestors 'none'";

  private static final Mono<AuthorizationResult> GRANTED =
      Mono.just(new AuthorizationDecision(true));

  private final TokenAuthenticator authenticator;

  ApiSecurity(TokenAuthenticator authenticator) {
    this.authenticator = authenticator;
  }

  @Bean
  @Order(2)
  SecurityWebFilterChain apiChain(ServerHttpSecurity http) {
    // No cookie authenticates these routes, so no other site can forge a request to them.
    return http.csrf(ServerHttpSecurity.CsrfSpec::disable)
        .logout(ServerHttpSecurity.LogoutSpec::disable)
        .requestCache(ServerHttpSecurity.RequestCacheSpec::disable)
        .securityContextRepository(NoOpServerSecurityContextRepository.getInstance())
        .headers(headers -> headers.contentSecurityPolicy(csp -> csp.policyDirectives(POLICY)))
        .authorizeExchange(
            routes ->
                routes
                    .pathMatchers(
                        "/actuator/health/**",
                        "/v3/api-docs/**",
                        "/swagger-ui.html",
                        "/swagger-ui/**",
                        "/webjars/**",
                        "/assets/**",
                        "/favicon.*")
                    .permitAll()
                    .pathMatchers("/api/v1/export.*")
                    .access(
                        (authentication, context) ->
                            authenticator.hasLookupKey(header(context)) ? GRANTED : admin(context))
                    .pathMatchers(
                        "/api/v1/lookup",
                        "/api/v1/lookup/*",
                        "/api/v1/lookup/*/{format:loc|dhcp|gml|pidf-lo}")
                    .access(
                        (authentication, context) ->
                            authenticator.allowsLookups(header(context)) ? GRANTED : admin(context))
                    .pathMatchers("/actuator/prometheus")
                    .access(
                        (authentication, context) ->
                            allowsMetrics(context) ? GRANTED : admin(context))
                    .anyExchange()
                    .access((authentication, context) -> admin(context)))
        .build();
  }

  /** Keeps Spring Boot from creating its default user and logging a password. */
  @Bean
  ReactiveAuthenticationManager noUsers() {
    return authentication -> Mono.empty();
  }

  private boolean allowsMetrics(AuthorizationContext context) {
    return ManagementPort.received(context.getExchange())
        || authenticator.allowsMetrics(header(context));
  }

  private Mono<AuthorizationResult> admin(AuthorizationContext context) {
    return authenticator
        .requireAdmin(header(context), context.getExchange().getRequest().getRemoteAddress())
        .then(GRANTED);
  }

  private static @Nullable String header(AuthorizationContext context) {
    return context.getExchange().getRequest().getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
  }
}
