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

  private final TokenAuthenticator gate;

  ApiSecurity(TokenAuthenticator gate) {
    this.gate = gate;
  }

  @Bean
  @Order(2)
  SecurityWebFilterChain apiChain(ServerHttpSecurity http) {
    // No cookie opens these routes, so no other site can forge a request to them.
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
                        (nobody, call) -> gate.hasLookupKey(header(call)) ? GRANTED : admin(call))
                    .pathMatchers(
                        "/api/v1/lookup",
                        "/api/v1/lookup/*",
                        "/api/v1/lookup/*/{format:loc|dhcp|gml|pidf-lo}")
                    .access(
                        (nobody, call) -> gate.opensLookups(header(call)) ? GRANTED : admin(call))
                    .pathMatchers("/actuator/prometheus")
                    .access((nobody, call) -> opensMetrics(call) ? GRANTED : admin(call))
                    .anyExchange()
                    .access((nobody, call) -> admin(call)))
        .build();
  }

  /** Stands in the way of Spring Boot's default user and its logged password. */
  @Bean
  ReactiveAuthenticationManager noUsers() {
    return authentication -> Mono.empty();
  }

  private boolean opensMetrics(AuthorizationContext call) {
    return ManagementPort.received(call.getExchange()) || gate.opensMetrics(header(call));
  }

  private Mono<AuthorizationResult> admin(AuthorizationContext call) {
    return gate.admitAdmin(header(call), call.getExchange().getRequest().getRemoteAddress())
        .then(GRANTED);
  }

  private static @Nullable String header(AuthorizationContext call) {
    return call.getExchange().getRequest().getHeaders().getFirst(HttpHeaders.AUTHORIZATION);
  }
}
