package io.geofeed.security.token;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.ip.IpAddress;
import io.geofeed.security.token.TokenStore.Role;
import java.time.Duration;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

/** Checks every token that is presented, so that no route is a way around the throttle. */
@Component
public class TokenAuthenticator {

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
  public boolean allowsLookups(Credentials credentials) {
    return tokenStore.lookupsArePublic() || hasLookupKey(credentials);
  }

  public boolean hasLookupKey(Credentials credentials) {
    return tokenStore.roleOf(credentials.bearerToken()) == Role.LOOKUP
        || tokenStore.roleOf(credentials.apiKey()) == Role.LOOKUP;
  }

  public boolean allowsMetrics(Credentials credentials) {
    return tokenStore.roleOf(credentials.bearerToken()) == Role.METRICS;
  }

  /**
   * Completes if this is the admin token, and else fails with a 401 or a 429.
   *
   * @param from the caller, as {@link io.geofeed.web.CallerResolver} gives it
   */
  public Mono<Void> requireAdmin(String token, IpAddress from) {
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
