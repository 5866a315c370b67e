package io.geofeed.security;

import static org.springframework.security.web.server.util.matcher.ServerWebExchangeMatchers.pathMatchers;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.security.oidc.OidcRoutes;
import io.geofeed.security.session.CsrfTokenRepository;
import io.geofeed.security.session.LoginRedirector;
import io.geofeed.security.session.SessionRepository;
import java.util.Set;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.web.reactive.result.view.CsrfRequestDataValueProcessor;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.csrf.CsrfToken;
import org.springframework.security.web.server.csrf.XorServerCsrfTokenRequestAttributeHandler;
import org.springframework.security.web.server.header.ReferrerPolicyServerHttpHeadersWriter.ReferrerPolicy;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Access to the pages, by session cookie. */
@Configuration(proxyBeanMethods = false)
class PageSecurity {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private static final Set<String> OPEN =
      Set.of("/", LoginRedirector.LOGIN, OidcRoutes.BEGIN, OidcRoutes.CALLBACK);

  private final CsrfTokenRepository csrfTokens = new CsrfTokenRepository();
  private final XorServerCsrfTokenRequestAttributeHandler csrfHandler =
      new XorServerCsrfTokenRequestAttributeHandler();
  private final SessionRepository sessions;

  PageSecurity(SessionRepository sessions) {
    this.sessions = sessions;
    csrfHandler.setTokenFromMultipartDataEnabled(true);
  }

  @Bean
  @Order(1)
  SecurityWebFilterChain pageChain(ServerHttpSecurity http) {
    return http.securityMatcher(pathMatchers("/", "/login/**", "/logout", "/admin/**"))
        .securityContextRepository(sessions)
        .requestCache(ServerHttpSecurity.RequestCacheSpec::disable)
        .headers(
            headers ->
                headers
                    .contentSecurityPolicy(policy -> policy.policyDirectives(POLICY))
                    .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN)))
        .addFilterBefore(this::requireLogin, SecurityWebFiltersOrder.CSRF)
        .csrf(
            csrf ->
                csrf.csrfTokenRepository(csrfTokens)
                    .csrfTokenRequestHandler(csrfHandler)
                    .accessDeniedHandler((exchange, denied) -> refuseForm(exchange)))
        .addFilterAfter(PageSecurity::exposeCsrfToken, SecurityWebFiltersOrder.CSRF)
        .build();
  }

  /** Comes before the CSRF check, which reads the whole of an upload to find its token. */
  private Mono<Void> requireLogin(ServerWebExchange exchange, WebFilterChain chain) {
    if (isOpen(exchange.getRequest())) {
      return readForm(exchange, chain);
    }
    return sessions
        .load(exchange)
        .hasElement()
        .flatMap(
            loggedIn -> loggedIn ? readForm(exchange, chain) : LoginRedirector.toLogin(exchange));
  }

  /**
   * The exchange keeps the form for all later readers. Left to the CSRF check, a malformed or
   * oversized one would be logged as an error.
   */
  private static Mono<Void> readForm(ServerWebExchange exchange, WebFilterChain chain) {
    return exchange
        .getFormData()
        .then(Mono.defer(exchange::getMultipartData))
        .then(Mono.defer(() -> chain.filter(exchange)));
  }

  private static boolean isOpen(ServerHttpRequest request) {
    String path = request.getPath().value();
    MediaType type = request.getHeaders().getContentType();
    return OPEN.contains(path)
        && (type == null || MediaType.APPLICATION_FORM_URLENCODED.equalsTypeAndSubtype(type));
  }

  /** Puts the token where {@code th:action} finds it. */
  private static Mono<Void> exposeCsrfToken(ServerWebExchange exchange, WebFilterChain chain) {
    return exchange
        .<Mono<CsrfToken>>getRequiredAttribute(CsrfToken.class.getName())
        .doOnNext(
            token ->
                exchange
                    .getAttributes()
                    .put(CsrfRequestDataValueProcessor.DEFAULT_CSRF_ATTR_NAME, token))
        .then(Mono.defer(() -> chain.filter(exchange)));
  }

  /** The error page has a logout form, which needs the current CSRF token. */
  private Mono<Void> refuseForm(ServerWebExchange exchange) {
    csrfHandler.handle(exchange, csrfTokens.loadToken(exchange));
    return exposeCsrfToken(exchange, offered -> Mono.error(staleForm()));
  }

  private static ServiceException staleForm() {
    return new ServiceException(
        ErrorCode.STALE_FORM,
        "Nothing was changed: the form is from an earlier login or another site, or cookies are"
            + " blocked. Go back, reload the page and try again.");
  }
}
