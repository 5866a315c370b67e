package io.geofeed.security.oidc;

import io.geofeed.common.PlainText;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a provider says about a user. */
record OidcClaims(Map<String, Object> claims) {
  private static final String EMAIL = "email";

  /** Whether the claim, a single value or a list, has one of the allowed values. */
  boolean hasAny(String claim, List<String> allowed) {
    if (claim.equals(EMAIL)) {
      return allowed.stream().anyMatch(address -> sameAddress(address, verifiedEmail()));
    }
    Object value = find(claims, claim);
    Stream<?> values = value instanceof Collection<?> list ? list.stream() : Stream.of(value);
    return values.anyMatch(each -> each != null && allowed.contains(each.toString()));
  }

  /** The prefix keeps a user who is called "admin" apart from the holder of the admin token. */
  String name() {
    Object name =
        Stream.of(claims.get("preferred_username"), verifiedEmail(), claims.get("sub"))
            .filter(each -> each != null && !each.toString().isBlank())
            .findFirst()
            .orElseThrow();
    return "oidc:" + printable(name.toString());
  }

  /** Text from the provider, made fit for one line of a log. */
  static String printable(String text) {
    return PlainText.oneLine(text, 300);
  }

  /** At many providers, a user can put any address in a profile. */
  private String verifiedEmail() {
    boolean verified = String.valueOf(claims.get("email_verified")).equals("true");
    return verified && claims.get(EMAIL) instanceof String email ? email : "";
  }

  /** Only ASCII folds: equalsIgnoreCase would take a dotless i for an i. */
  private static boolean sameAddress(String allowed, String given) {
    return allowed.equals(given)
        || (allowed.equalsIgnoreCase(given) && given.chars().allMatch(c -> c < 128));
  }

  /** A claim's own name may have dots, as in {@code https://example.net/roles}. */
  private static @Nullable Object find(Map<?, ?> claims, String path) {
    Object found = claims.get(path);
    for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
      if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
        found = find(inner, path.substring(dot + 1));
      }
    }
    return found;
  }
}
