package io.geofeed.security.token;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** The secrets that a request presents, each empty if it is absent. */
public record Credentials(String bearerToken, String apiKey) {
  public static final String AUTHORIZATION = "authorization";
  public static final String API_KEY = "x-api-key";

  private static final String BEARER = "Bearer ";
  private static final String BASIC = "Basic ";

  /** From the values of the two headers. */
  public static Credentials of(@Nullable String authorization, @Nullable String apiKey) {
    boolean bearer =
        authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length());
    return new Credentials(
        authorization != null && bearer ? authorization.substring(BEARER.length()) : "",
        apiKey == null ? "" : apiKey);
  }

  public static Credentials of(ServerHttpRequest request) {
    return of(request.getHeaders().getFirst(AUTHORIZATION), request.getHeaders().getFirst(API_KEY));
  }

  /**
   * As {@link #of(ServerHttpRequest)}, and a Basic password counts as the bearer token. Browsers
   * repeat such a password unasked, so this is only for routes that change nothing.
   */
  public static Credentials withBasicPassword(ServerHttpRequest request) {
    String header = request.getHeaders().getFirst(AUTHORIZATION);
    Credentials usual = of(request);
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return usual;
    }
    try {
      String pair =
          new String(Base64.getDecoder().decode(header.substring(BASIC.length()).strip()), UTF_8);
      return new Credentials(pair.substring(pair.indexOf(':') + 1), usual.apiKey());
    } catch (IllegalArgumentException notBase64) {
      // A wrong secret, not a missing one.
      return new Credentials(header, usual.apiKey());
    }
  }

  /** The one to judge on a route that takes both, if neither is a lookup key. */
  public String either() {
    return bearerToken.isBlank() ? apiKey : bearerToken;
  }

  @Override
  public String toString() {
    return "Credentials[hidden]";
  }
}
