package io.geofeed.security;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.ServiceTestBase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoginTest extends ServiceTestBase {
  private final AdminSession visitor = AdminSession.anonymous(api);

  @Test
  void aLoginReturnsToThePageAskedFor() {
    String page = "/admin/feeds?q=a%20%7Bb%7D%26c&sort=name";
    assertThat(visitor.get("/").expect(302).header("location")).isEqualTo("/admin");
    assertThat(visitor.get(page).expect(302).header("location")).isEqualTo("/login");
    assertThat(visitor.submitLogin("wrong").expect(401).text())
        .contains("That is not the admin token.")
        .doesNotContain("wrong");
    assertThat(visitor.submitLogin(Api.TOKEN).expect(303).header("location")).isEqualTo(page);
    assertThat(visitor.get("/login").expect(303).header("location")).isEqualTo("/admin");
  }

  @Test
  void htmxIsToldToLeaveThePageAndComesBackToIt() {
    Api.Reply reply =
        visitor.get(
            "/admin/feeds/1/progress", "HX-Request", "true", "Referer", api.url("/admin/feeds/1"));
    assertThat(reply.expect(401).header("hx-redirect")).isEqualTo("/login");
    assertThat(visitor.submitLogin(Api.TOKEN).header("location")).isEqualTo("/admin/feeds/1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//example.net/",
        "https://example.net/admin",
        "/\\example.net",
        "/admin/..//example.net",
        "/admin?\r\nSet-Cookie: a=b",
        "mailto:a@example.net",
        "/logout"
      })
  void aLoginNeverLeadsElsewhere(String target) {
    String next = Base64.getUrlEncoder().withoutPadding().encodeToString(target.getBytes(UTF_8));
    Api.Reply login = visitor.submitLogin(Api.TOKEN);
    Api.Reply reply = api.get("/login", "Cookie", session(login) + "; geofeed-next=" + next);
    assertThat(reply.expect(303).header("location")).isEqualTo("/admin");
  }

  @Test
  void cookiesOpenOnlyPagesAndTokensOnlyTheApi() {
    AdminSession admin = AdminSession.login(api);
    for (String route : List.of("feeds", "lookup/192.0.2.1/explain", "/actuator")) {
      admin.get(route).expect(401, "unauthorized");
    }
    api.get("/admin").expect(302);
    api.get("/admin", "Cookie", "geofeed-session=" + Api.TOKEN).expect(302);
  }

  @Test
  void theTokenIsNotTakenFromTheUrl() {
    visitor.get("/login");
    visitor.post("/login?token=" + Api.TOKEN).expect(401);
  }

  @Test
  void theFormNeedsNoLoginAndNoStateOnTheServer() {
    long before = service.count("SELECT count(*) FROM login");
    Api.Reply form = visitor.get("/login").expect(200);
    assertThat(form.header("content-security-policy"))
        .isEqualTo(
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                + " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'");
    assertThat(form.response().headers().allValues("set-cookie"))
        .singleElement()
        .asString()
        .startsWith("geofeed-csrf=");
    assertThat(service.count("SELECT count(*) FROM login")).isEqualTo(before);
    visitor.get("/assets/logo.svg").expect(200);
  }

  @Test
  void aFormNeedsItsOwnSessionsToken() {
    visitor.get("/login");
    String beforeLogin = visitor.csrf();
    visitor.submitLogin(Api.TOKEN).expect(303);
    AdminSession other = AdminSession.anonymous(api);
    other.get("/login");
    for (String token : List.of("", "garbage", beforeLogin, other.csrf())) {
      Api.Reply reply =
          visitor.send(
              "POST",
              "/logout",
              BodyPublishers.ofString("_csrf=" + token),
              "Content-Type",
              "application/x-www-form-urlencoded");
      assertThat(reply.expect(403).text()).contains("Nothing was changed");
    }
    visitor.get("/login").expect(303);
    AdminSession.anonymous(api).post("/login", "token", Api.TOKEN).expect(403);
  }

  @ParameterizedTest
  @CsvSource({
    "/admin/validate, multipart/form-data; boundary=b",
    "/login, multipart/form-data; boundary=b",
    "/logout, multipart/form-data; boundary=b",
    "/, multipart/mixed; boundary=b"
  })
  void anAnonymousUploadIsAnsweredBeforeItIsSent(String path, String type) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.port())) {
      socket.setSoTimeout(20_000);
      String head =
          String.join(
              "\r\n",
              "POST " + path + " HTTP/1.1",
              "Host: localhost",
              "Cookie: geofeed-csrf=a; geofeed-session=b",
              "Content-Type: " + type,
              "Content-Length: 1000000",
              "\r\n");
      socket.getOutputStream().write(head.getBytes(US_ASCII));
      assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 302");
    }
  }

  private static String session(Api.Reply login) {
    return login.response().headers().allValues("set-cookie").stream()
        .filter(cookie -> cookie.startsWith("geofeed-session="))
        .findFirst()
        .orElseThrow()
        .split(";", 2)[0];
  }
}
