package io.geofeed.security.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.geofeed.security.SecretGenerator;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;

/**
 * One login attempt at the provider. Its state, nonce and PKCE verifier are all derived from a
 * random seed that only the browser's cookie holds, so any replica can complete it.
 */
record OidcAttempt(String seed, String redirectUri) {

  String state() {
    return derive("state");
  }

  OAuth2AuthorizationRequest request(ClientRegistration client) {
    String nonce = derive("nonce");
    String verifier = derive("verifier");
    return OAuth2AuthorizationRequest.authorizationCode()
        .authorizationUri(requireNonNull(client.getProviderDetails().getAuthorizationUri()))
        .clientId(client.getClientId())
        .scopes(client.getScopes())
        .redirectUri(redirectUri)
        .state(state())
        .attributes(Map.of("nonce", nonce, "code_verifier", verifier))
        .additionalParameters(
            Map.of(
                "nonce", hash(nonce),
                "code_challenge", hash(verifier),
                "code_challenge_method", "S256"))
        .build();
  }

  private String derive(String purpose) {
    return SecretGenerator.hmac(seed.getBytes(UTF_8), purpose);
  }

  /** RFC 7636 section 4.2. Spring Security expects the same of the nonce. */
  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getUrlEncoder().withoutPadding().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
