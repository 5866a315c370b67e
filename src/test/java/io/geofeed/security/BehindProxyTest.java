package io.geofeed.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The throttle and the cookies, with the one setting that the first release had for a proxy. */
class BehindProxyTest {
  private static final String LOOKUP = "lookup/192.0.2.1";
  private static final Duration DELAY = Duration.ofMillis(40);
  private static TestService service;

  private final Api admin = service.api();
  private final Api guesser = admin.withToken("guess");

  @BeforeAll
  static void start() {
    service =
        TestService.start(
            TestDatabase.create(),
            "--server.request.header.forwarded.strategy=web-server",
            "--geofeed.lookup.api-keys=key",
            "--geofeed.access.failures-per-minute=2",
            "--geofeed.access.throttle-delay=" + DELAY);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  @BeforeEach
  void forgetFailures() {
    service.clock().advance(Duration.ofHours(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"feeds", LOOKUP, LOOKUP + "/explain"})
  void wrongTokensAreThrottledAndTheRightOneOnlyWaits(String route) {
    int usual = admin.get(route).status();
    assertThat(usual).isIn(200, 404);
    guesser.get(route).expect(401, "unauthorized");
    guesser.get(route).expect(401, "unauthorized");
    assertThat(guesser.get(route).expect(429, "too-many-requests").header("retry-after"))
        .isEqualTo("60");
    long start = System.nanoTime();
    admin.get(route).expect(usual);
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(DELAY.multipliedBy(2));
  }

  @Test
  void theFormAndTheApiShareOneCount() {
    AdminSession visitor = AdminSession.anonymous(admin);
    visitor.submitLogin("guess").expect(401);
    guesser.get(LOOKUP).expect(401);
    assertThat(visitor.submitLogin("guess").expect(429).text())
        .contains("the right token still works", "name=\"token\"");
    visitor.submitLogin(Api.TOKEN).expect(303);
    visitor.get("/admin").expect(200);
    admin.withToken("key").get(LOOKUP).expect(404, "no-match");
  }

  @Test
  void aMissingTokenOrALookupKeyIsNoGuess() {
    for (String token : List.of("", "key")) {
      for (int n = 0; n < 3; n++) {
        admin.withToken(token).get(LOOKUP + "/explain").expect(401);
        AdminSession.anonymous(admin).submitLogin(token).expect(401);
      }
    }
    guesser.get("feeds").expect(401);
  }

  @ParameterizedTest
  @ValueSource(strings = {"feeds", LOOKUP})
  void eachForwardedAddressHasItsOwnCount(String route) {
    for (String address : List.of("192.0.2.1", "192.0.2.2", "2001:db8::1", "2001:db8:1::1")) {
      for (int status : List.of(401, 401, 429)) {
        guesser.get(route, "X-Forwarded-For", address).expect(status);
      }
    }
  }

  @Test
  void aGuesserBehindAnAppendingProxyCannotChooseHisAddress() {
    guesser.get("feeds", "X-Forwarded-For", "198.51.100.1, 192.0.2.9").expect(401);
    guesser
        .get(LOOKUP, "X-Forwarded-For", "198.51.100.2", "X-Forwarded-For", "192.0.2.9:1")
        .expect(401);
    AdminSession visitor = AdminSession.anonymous(admin);
    visitor.get("/login");
    visitor
        .send(
            "POST",
            "/login",
            BodyPublishers.ofString("token=guess&_csrf=" + visitor.csrf()),
            "Content-Type",
            "application/x-www-form-urlencoded",
            "X-Forwarded-For",
            "198.51.100.3, ::ffff:192.0.2.9")
        .expect(429);
  }

  @Test
  void theAuditLogHasTheAddressThatTheProxySaw() {
    admin
        .send(
            "POST",
            "feeds",
            "{\"url\":\"local:audited\"}",
            "Content-Type",
            "application/json",
            "X-Forwarded-For",
            "198.51.100.1, [2001:db8::9]:443")
        .expect(201);
    assertThat(admin.get("audit").each("address")).containsExactly("2001:db8::9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http", "https"})
  void theCookieIsSecureOverHttps(String scheme) {
    AdminSession visitor = AdminSession.anonymous(admin);
    visitor.get("/login");
    Api.Reply reply =
        visitor.send(
            "POST",
            "/login",
            BodyPublishers.ofString("token=" + Api.TOKEN + "&_csrf=" + visitor.csrf()),
            "Content-Type",
            "application/x-www-form-urlencoded",
            "X-Forwarded-Proto",
            scheme);
    String cookie = reply.expect(303).header("set-cookie");
    assertThat(cookie)
        .startsWith("geofeed-session=")
        .containsIgnoringCase("HttpOnly")
        .contains("SameSite=Lax");
    assertThat(cookie.contains("Secure")).isEqualTo(scheme.equals("https"));
  }
}
