package io.geofeed.security.token;

import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;

/** The secrets that a request presents, each empty if it is absent. */
public record Credentials(String bearerToken, String apiKey) {
  public static final String AUTHORIZATION = "authorization";
  public static final String API_KEY = "x-api-key";

  private static final String BEARER = "Bearer ";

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

  /** The one to judge on a route that takes both, if neither is a lookup key. */
  public String either() {
    return bearerToken.isBlank() ? apiKey : bearerToken;
  }

  @Override
  public String toString() {
    return "Credentials[hidden]";
  }
}
