package io.geofeed.security.session;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.security.oidc.OidcProperties;
import io.geofeed.security.token.TokenAuthenticator;
import io.geofeed.web.CallerResolver;
import io.geofeed.web.ProblemBody;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.reactive.result.view.Rendering;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The login form, which trades the admin token for a session. */
@Controller
class LoginController {
  private final TokenAuthenticator authenticator;
  private final SessionRepository sessions;
  private final OidcProperties oidc;
  private final CallerResolver callers;

  LoginController(
      TokenAuthenticator authenticator,
      SessionRepository sessions,
      OidcProperties oidc,
      CallerResolver callers) {
    this.callers = callers;
    this.authenticator = authenticator;
    this.sessions = sessions;
    this.oidc = oidc;
  }

  @GetMapping("/")
  Rendering home() {
    return Rendering.redirectTo(LoginRedirector.HOME).status(HttpStatus.FOUND).build();
  }

  @GetMapping(LoginRedirector.LOGIN)
  Mono<Rendering> form(ServerWebExchange exchange) {
    boolean loggedOut = exchange.getRequest().getQueryParams().containsKey("logout");
    return exchange
        .getPrincipal()
        .map(already -> onward(exchange))
        .defaultIfEmpty(page().modelAttribute("loggedOut", loggedOut).build());
  }

  @PostMapping(LoginRedirector.LOGIN)
  Mono<Rendering> logIn(ServerWebExchange exchange) {
    // From the body alone: a token in the URL would end up in logs.
    return exchange
        .getFormData()
        .map(form -> requireNonNullElse(form.getFirst("token"), ""))
        .flatMap(
            token -> authenticator.requireAdmin(token, callers.callerOf(exchange.getRequest())))
        .then(sessions.save(exchange, SessionRepository.of("admin")))
        .then(Mono.fromSupplier(() -> onward(exchange)))
        .onErrorResume(ServiceException.class, refusal -> Mono.just(refuse(exchange, refusal)));
  }

  private Rendering.Builder<?> page() {
    return Rendering.view("login").modelAttribute("oidc", oidc.enabled());
  }

  private static Rendering onward(ServerWebExchange exchange) {
    return Rendering.redirectTo(LoginRedirector.takeNext(exchange)).build();
  }

  private Rendering refuse(ServerWebExchange exchange, ServiceException refusal) {
    ProblemBody.of(refusal).headers().forEach(exchange.getResponse().getHeaders()::set);
    String error =
        refusal.code() == ErrorCode.UNAUTHORIZED
            ? "That is not the admin token."
            : refusal.getMessage();
    return page()
        .modelAttribute("error", error)
        .status(ProblemBody.statusOf(refusal.code()))
        .build();
  }
}
