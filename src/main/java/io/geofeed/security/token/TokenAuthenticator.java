package io.geofeed.security.token;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.security.token.TokenStore.Role;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Checks every token that is presented, so that no route is a way around the throttle. */
@Component
public class TokenAuthenticator {
  private static final String BEARER = "Bearer ";

  private final TokenStore tokenStore;
  private final GuessThrottle throttle;

  TokenAuthenticator(TokenStore tokenStore, GuessThrottle throttle) {
    this.tokenStore = tokenStore;
    this.throttle = throttle;
  }

  /**
   * Whether a request may look up at once; if not, ask {@link #requireAdmin}. A lookup key is never
   * slowed, or one client with an old key would stall all the others behind its proxy.
   */
  public boolean allowsLookups(@Nullable String authorization) {
    return tokenStore.lookupsArePublic() || hasLookupKey(authorization);
  }

  public boolean hasLookupKey(@Nullable String authorization) {
    return tokenStore.roleOf(token(authorization)) == Role.LOOKUP;
  }

  public boolean allowsMetrics(@Nullable String authorization) {
    return tokenStore.roleOf(token(authorization)) == Role.METRICS;
  }

  /** Completes if the header has the admin token, and else fails with a 401 or a 429. */
  public Mono<Void> requireAdmin(@Nullable String authorization, @Nullable InetSocketAddress from) {
    return requireAdminToken(token(authorization), from);
  }

  public Mono<Void> requireAdminToken(String token, @Nullable InetSocketAddress from) {
    Role role = tokenStore.roleOf(token);
    if (token.isBlank() || (role != null && role != Role.ADMIN)) {
      return Mono.error(unauthorized());
    }
    boolean right = role == Role.ADMIN;
    Duration wait = throttle.attempt(from, right);
    if (wait == null) {
      return right ? Mono.empty() : Mono.error(unauthorized());
    }
    return Mono.delay(wait).then(right ? Mono.empty() : Mono.error(throttled()));
  }

  private static String token(@Nullable String header) {
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
        ? header.substring(BEARER.length())
        : "";
  }

  private static ServiceException unauthorized() {
    return new ServiceException(
        ErrorCode.UNAUTHORIZED,
        "This route needs a valid token: send 'Authorization: Bearer <token>'.");
  }

  private static ServiceException throttled() {
    return new ServiceException(
        ErrorCode.TOO_MANY_REQUESTS,
        "That token is wrong, as many from this address have been. Answers are slowed for a"
            + " minute; the right token still works.");
  }
}
