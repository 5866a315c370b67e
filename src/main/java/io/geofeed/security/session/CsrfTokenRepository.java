package io.geofeed.security.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.geofeed.security.SecretGenerator;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.server.csrf.CsrfToken;
import org.springframework.security.web.server.csrf.DefaultCsrfToken;
import org.springframework.security.web.server.csrf.ServerCsrfTokenRepository;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * CSRF tokens that the server need not store. After a login the token is derived from the session's
 * cookie: a cookie of its own could be planted by a site on a sibling domain or another port.
 */
public final class CsrfTokenRepository implements ServerCsrfTokenRepository {

  @Override
  public Mono<CsrfToken> loadToken(ServerWebExchange exchange) {
    String session = CookieJar.SESSION.read(exchange);
    String value =
        session == null
            ? CookieJar.CSRF.read(exchange)
            : SecretGenerator.hmac(session.getBytes(UTF_8), "csrf");
    return value == null ? Mono.empty() : Mono.just(token(value));
  }

  @Override
  public Mono<CsrfToken> generateToken(ServerWebExchange exchange) {
    return Mono.fromSupplier(() -> token(SecretGenerator.random()));
  }

  @Override
  public Mono<Void> saveToken(ServerWebExchange exchange, @Nullable CsrfToken token) {
    return Mono.fromRunnable(
        () -> {
          if (token == null) {
            CookieJar.CSRF.clear(exchange);
          } else {
            CookieJar.CSRF.write(exchange, token.getToken(), CookieJar.WHILE_OPEN);
          }
        });
  }

  private static CsrfToken token(String value) {
    return new DefaultCsrfToken("X-CSRF-TOKEN", "_csrf", value);
  }
}
