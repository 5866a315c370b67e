package io.geofeed.security.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Redirects to the login form, and back to the page that was asked for. */
public final class LoginRedirector {
  public static final String LOGIN = "/login";
  static final String HOME = "/admin";

  /** A path under /admin, and short enough for a cookie. */
  private static final Pattern PAGE =
      Pattern.compile("/admin(/[\\w/-]{0,200})?(\\?\\p{Graph}{0,2000})?");

  private LoginRedirector() {}

  public static Mono<Void> toLogin(ServerWebExchange exchange) {
    ServerHttpRequest request = exchange.getRequest();
    boolean htmx = request.getHeaders().containsHeader("HX-Request");
    // A fragment or a form's action is no page to come back to; the page that it was on is.
    String page =
        page(
            htmx || !request.getMethod().equals(HttpMethod.GET)
                ? request.getHeaders().getFirst(HttpHeaders.REFERER)
                : request.getURI().toString());
    CookieJar.NEXT.write(
        exchange,
        Base64.getUrlEncoder().withoutPadding().encodeToString(page.getBytes(UTF_8)),
        Duration.ofMinutes(30));
    ServerHttpResponse response = exchange.getResponse();
    // htmx would follow a redirect and swap the login form into the page.
    response.setStatusCode(htmx ? HttpStatus.UNAUTHORIZED : HttpStatus.FOUND);
    response.getHeaders().set(htmx ? "HX-Redirect" : HttpHeaders.LOCATION, LOGIN);
    return response.setComplete();
  }

  /** Where to go once logged in: always one of this service's pages. */
  public static String takeNext(ServerWebExchange exchange) {
    String saved = CookieJar.NEXT.read(exchange);
    if (saved == null) {
      return HOME;
    }
    CookieJar.NEXT.clear(exchange);
    try {
      return page(new String(Base64.getUrlDecoder().decode(saved), UTF_8));
    } catch (IllegalArgumentException e) {
      return HOME;
    }
  }

  private static String page(@Nullable String url) {
    if (url == null) {
      return HOME;
    }
    try {
      URI uri = URI.create(url);
      String page = uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
      return PAGE.matcher(page).matches() ? page : HOME;
    } catch (IllegalArgumentException e) {
      return HOME;
    }
  }
}
