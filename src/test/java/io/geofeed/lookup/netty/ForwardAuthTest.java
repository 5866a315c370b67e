package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import io.geofeed.testing.program.Caddy;
import io.geofeed.testing.program.Nginx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Forward-auth alone, and behind real proxies with the recipes in docs/reverse-proxies.md. */
class ForwardAuthTest {
  private static final String KEY = "the-lookup-key-of-the-proxy";
  private static final String FOR = "X-Forwarded-For";
  private static final String GERMAN = "127.0.0.2";
  private static final String ANTARCTIC = "127.0.0.3";
  private static final String UNKNOWN = "127.0.0.4";
  private static final Map<String, String> MUNICH =
      Map.of(
          "x-geo-country", "DE",
          "x-geo-region", "DE-BY",
          "x-geo-city", "M%C3%BCnchen",
          "x-geo-latitude", "48.14",
          "x-geo-longitude", "11.58",
          "x-geo-time-zone", "Europe/Berlin",
          "x-geo-asn", "64496");
  private static final String FORGED =
      MUNICH.keySet().stream()
              .map(name -> name + ": forged\r\n" + name.replace('-', '_') + ": forged\r\n")
              .collect(Collectors.joining())
          + "X-GEO-COUNTRY: forged\r\nX-Geo_City: forged\r\n";

  private static TestService service;
  private static HttpServer site;
  private final Api proxy = service.api().withToken("");

  @BeforeAll
  static void start(@TempDir Path data) throws IOException {
    Path origins =
        Files.writeString(data.resolve("asn.csv"), GERMAN + "," + GERMAN + ",64496,Example\n");
    service =
        TestService.start(
            TestDatabase.create(),
            "--geofeed.trusted-proxies=127.0.0.1",
            "--geofeed.base.asn-databases=" + origins.toUri(),
            "--geofeed.lookup.api-keys=" + KEY,
            "--geofeed.access.failures-per-minute=2",
            "--geofeed.access.throttle-delay=1ms");
    try (TestPublisher publisher = TestPublisher.start()) {
      publisher.serve(
          "/a",
          GERMAN
              + ",DE,DE-BY,München,\n"
              + ANTARCTIC
              + ",AQ,,,\n192.0.2.0/25,,,,\n"
              + "192.0.2.128/25,US,,\"a+b, %0d <i> "
              + "\uD83D\uDE00".repeat(500)
              + "\",\n");
      service.api().register(publisher.url("/a"), "'allowPrivate':true");
    }
    site = EchoSite.start();
  }

  @AfterAll
  static void stop() {
    site.stop(0);
    service.close();
  }

  private Api.Reply ask(String rest, String visitor) {
    return proxy.get("forward-auth" + rest, FOR, visitor, "X-Api-Key", KEY);
  }

  private static Map<String, String> geoHeaders(Api.Reply reply) {
    Map<String, String> found = new TreeMap<>();
    reply
        .response()
        .headers()
        .map()
        .forEach((name, values) -> found.put(name, String.join(",", values)));
    found.keySet().removeIf(name -> !name.startsWith("x-geo"));
    return found;
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PROPFIND"})
  void answersAnyMethodOnAnyPathBelow(String method) {
    for (String rest : List.of("", "/", "/a/../../feeds?x=1")) {
      for (String body : List.of("", "a body")) {
        Api.Reply reply =
            proxy.send(method, "forward-auth" + rest, body, FOR, GERMAN, "X-Api-Key", KEY);
        assertThat(geoHeaders(reply.expect(200))).isEqualTo(MUNICH);
        assertThat(reply.text()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {UNKNOWN, "192.0.2.1"})
  void sendsEveryHeaderWhereNothingIsKnown(String visitor) {
    Map<String, String> headers = geoHeaders(ask("", visitor).expect(200));
    assertThat(headers).containsOnlyKeys(MUNICH.keySet());
    assertThat(headers.remove("x-geo-country")).isEqualTo("ZZ");
    assertThat(headers.values()).containsOnly("");
  }

  @Test
  void aHostileCityStaysOneShortValue() {
    assertThat(ask("", "192.0.2.200").header("x-geo-city"))
        .isEqualTo("a%2Bb%2C%20%250d%20%3Ci%3E%20" + "%F0%9F%98%80".repeat(67));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          allow=DE,AT           | 200 | 403
          allow=at%2Czz         | 403 | 200
          deny=de               | 403 | 200
          deny=AT&deny=ZZ       | 200 | 403
          allow=DE,ZZ&deny=DE   | 403 | 200
          deny=DE&x=/&allow=DE  | 403 | 403
          allow=AT&x=/&allow=DE | 400 | 400
          deny=UK               | 400 | 400
          allow=                | 400 | 400
          """)
  void letsInByCountry(String query, int german, int unknown) {
    assertThat(ask("?" + query, GERMAN).status()).isEqualTo(german);
    assertThat(ask("?" + query, UNKNOWN).status()).isEqualTo(unknown);
  }

  @Test
  void aRefusalSaysWhy() {
    assertThat(geoHeaders(ask("?deny=DE", GERMAN).expect(403, "country-blocked")))
        .isEqualTo(MUNICH);
    assertThat(ask("?deny=DE,UK", GERMAN).expect(400, "bad-request").text()).contains("'UK'");
  }

  @Test
  void aVisitorsAuthorizationIsNoFailedLogin() {
    service.clock().advance(Duration.ofHours(1));
    Api visitor = proxy.withToken("for-the-site");
    for (int i = 0; i < 4; i++) {
      visitor.get("forward-auth", FOR, GERMAN, "X-Api-Key", KEY).expect(200);
      visitor.get("forward-auth", FOR, GERMAN).expect(401);
    }
    // So it must not tell a guesser that he is right, either.
    service.api().get("forward-auth", FOR, GERMAN).expect(401);
    for (int status : List.of(401, 401, 429)) {
      proxy.get("forward-auth", FOR, GERMAN, "X-Api-Key", "guess").expect(status);
    }
  }

  @Test
  void meIsTheCallerOnEveryRoute() {
    Api admin = service.api();
    for (String route :
        List.of("", "?details=true", "/country", "/loc", "/dhcp", "/gml", "/explain")) {
      assertThat(
              admin
                  .get("lookup/me" + route, FOR, "192.0.2.1, " + GERMAN + ":4711")
                  .expect(200)
                  .text())
          .isEqualTo(admin.get("lookup/" + GERMAN + route).text());
    }
    assertThat(admin.get("lookup/me/pidf-lo", FOR, GERMAN).expect(200).text()).contains("München");
    assertThat(
            proxy
                .withToken(KEY)
                .get("lookup/me", FOR, "192.0.2.1", FOR, "[64:ff9b::7f00:2]:1")
                .at("/ip"))
        .isEqualTo(GERMAN);
    assertThat(admin.get("lookup/me?details=true", FOR, GERMAN).text())
        .contains("\"asn\":64496,\"asOrganization\":\"Example\"");
  }

  @Test
  void anUntrustedPeerCannotNameTheVisitor() throws IOException {
    String headers = FOR + ": " + GERMAN + "\r\nX-Api-Key: " + KEY + "\r\n";
    assertThat(visit(proxy, ANTARCTIC, "GET /api/v1/forward-auth", headers, ""))
        .containsIgnoringCase("x-geo-country: AQ");
  }

  @Test
  void worksBehindNginx(@TempDir Path folder) throws IOException {
    List<String> recipe = recipe("nginx");
    try (Nginx nginx = new Nginx(folder, "", recipe.get(0), recipe.get(1))) {
      checkSiteBehind(nginx.api(), "");
    }
  }

  @Test
  void worksBehindCaddy(@TempDir Path folder) throws IOException {
    String recipe = recipe("caddyfile").get(0);
    try (Caddy caddy = new Caddy(folder, recipe)) {
      checkSiteBehind(caddy.api(), "X-Geo-Other: forged\r\n");
    }
    try (Caddy caddy = new Caddy(folder, recipe.replace("?deny=AQ", "?"))) {
      assertThat(visit(caddy.api(), ANTARCTIC, "GET /?allow=1", "", "")).startsWith("HTTP/1.1 200");
    }
  }

  private static void checkSiteBehind(Api front, String moreForged) throws IOException {
    String headers = FORGED + moreForged + "Authorization: Bearer for-the-site\r\n";
    String seen = visit(front, GERMAN, "POST /page?allow=1", headers, "the body");
    assertThat(seenBySite(seen)).isEqualTo(MUNICH);
    assertThat(seen).contains("Bearer for-the-site", "the body").doesNotContain("forged", KEY);

    seen = visit(front, UNKNOWN, "GET /", headers + FOR + ": " + GERMAN + "\r\n", "");
    assertThat(seenBySite(seen)).isEqualTo(Map.of("x-geo-country", "ZZ"));
    assertThat(seen).doesNotContain("forged");

    String cookies = ("Cookie: a=" + "x".repeat(5000) + "\r\n").repeat(2);
    assertThat(seenBySite(visit(front, GERMAN, "GET /", cookies, ""))).isEqualTo(MUNICH);

    assertThat(
            visit(
                front,
                ANTARCTIC,
                "GET /?deny=US&allow=AQ",
                headers + FOR + ": " + GERMAN + "\r\n",
                ""))
        .startsWith("HTTP/1.1 403");
  }

  /** The location headers with a value that reached the site. One that came twice fails. */
  private static Map<String, String> seenBySite(String response) {
    assertThat(response).startsWith("HTTP/1.1 200");
    return Pattern.compile("(?im)^(x.geo[^=\\n]*)=(.+)$")
        .matcher(response)
        .results()
        .collect(
            Collectors.toMap(
                line -> line.group(1).toLowerCase(Locale.ROOT), line -> line.group(2)));
  }

  private static String visit(Api front, String from, String request, String headers, String body)
      throws IOException {
    try (Socket socket =
        new Socket(
            InetAddress.getLoopbackAddress(), front.port(), InetAddress.getByName(from), 0)) {
      socket.setSoTimeout(60_000);
      String text =
          "%s HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n%sContent-Length: %d\r\n\r\n%s"
              .formatted(request, headers, body.length(), body);
      socket.getOutputStream().write(text.getBytes(ISO_8859_1));
      return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
    }
  }

  /** The manual's blocks in this language, with the test's ports and key. */
  private List<String> recipe(String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of("docs/reverse-proxies.md")))
        .results()
        .map(
            block ->
                block
                    .group(1)
                    .replace(":3000", ":" + site.getAddress().getPort())
                    .replace(":8080", ":" + proxy.port())
                    .replace("YOUR-KEY", KEY))
        .toList();
  }
}
