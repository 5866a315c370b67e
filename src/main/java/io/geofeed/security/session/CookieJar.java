package io.geofeed.security.session;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpCookie;
import org.springframework.http.ResponseCookie;
import org.springframework.web.server.ServerWebExchange;

/** The pages' cookies, which no script can read and no other site's form can send. */
public enum CookieJar {
  SESSION("geofeed-session"),
  /** The CSRF token of the login form. */
  CSRF("geofeed-csrf"),
  /** The seed of a login that is under way at the OpenID provider. */
  OIDC("geofeed-oidc"),
  /** The page to show after the login. */
  NEXT("geofeed-next");

  /** Lasts until the browser closes. */
  static final Duration WHILE_OPEN = Duration.ofSeconds(-1);

  private final String cookie;

  CookieJar(String cookie) {
    this.cookie = cookie;
  }

  public @Nullable String read(ServerWebExchange exchange) {
    HttpCookie sent = exchange.getRequest().getCookies().getFirst(cookie);
    return sent == null || sent.getValue().isEmpty() ? null : sent.getValue();
  }

  public void write(ServerWebExchange exchange, String value, Duration lifetime) {
    exchange
        .getResponse()
        .getCookies()
        .set(
            cookie,
            ResponseCookie.from(cookie, value)
                .path("/")
                .maxAge(lifetime)
                .httpOnly(true)
                // Strict would ask for a login after every link from an alert or a chat.
                .sameSite("Lax")
                .secure("https".equals(exchange.getRequest().getURI().getScheme()))
                .build());
  }

  public void clear(ServerWebExchange exchange) {
    write(exchange, "", Duration.ZERO);
  }
}
