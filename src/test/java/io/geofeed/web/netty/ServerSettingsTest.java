package io.geofeed.web.netty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.RawClient;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings that change how requests arrive. They share two replicas, since a start is slow. */
class ServerSettingsTest {
  private static final String ORIGIN = "https://www.example.net";
  private static final String ALLOW_ORIGIN = "access-control-allow-origin";
  private static final String LOOKUP = "/geo/api/v1/lookup";

  private static TestService http2;
  private static TestService replica;
  private final Api api = replica.api().withToken("key");

  @BeforeAll
  static void start() {
    TestDatabase database = TestDatabase.create();
    http2 =
        TestService.start(
            database, "--server.http2.enabled=true", "--geofeed.lookup.allowed-origins=*");
    try (TestPublisher publisher = TestPublisher.start()) {
      publisher.serve("/a", "192.0.2.0/24,US,US-AL,Alabaster,\n");
      http2.api().register(publisher.url("/a"));
    }
    replica =
        TestService.start(
            database,
            "--geofeed.lookup-only=true",
            "--geofeed.lookup.api-keys=key",
            "--geofeed.lookup.allowed-origins=HTTPS://www.example.net:443/",
            "--spring.webflux.base-path=geo/",
            "--server.netty.idle-timeout=1s");
  }

  @AfterAll
  static void stop() {
    replica.close();
    http2.close();
  }

  @Test
  void aNewFeedsLocationFollowsTheBasePath() {
    try (TestService moved =
        TestService.start(TestDatabase.create(), "--spring.webflux.base-path=/geo")) {
      String location =
          moved
              .api()
              .json("POST", "/geo/api/v1/feeds", "{\"url\": \"local:office\"}")
              .expect(201)
              .header("location");
      assertThat(moved.api().get(location).expect(200).at("/url")).isEqualTo("local:office");
    }
  }

  @Test
  void cleartextHttp2AnswersAFirstPost() throws Exception {
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_2).build();
    HttpRequest batch =
        HttpRequest.newBuilder(URI.create(http2.api().url("lookup")))
            .POST(HttpRequest.BodyPublishers.ofString("192.0.2.1\n".repeat(20_000)))
            .build();
    HttpRequest single =
        HttpRequest.newBuilder(URI.create(http2.api().url("lookup/192.0.2.1"))).build();
    HttpResponse<String> response = null;
    for (HttpRequest request : List.of(batch, single, batch)) {
      response = client.send(request, HttpResponse.BodyHandlers.ofString());
      assertThat(response.body()).contains("Alabaster");
    }
    assertThat(response.version()).isEqualTo(HttpClient.Version.HTTP_2);
  }

  @Test
  void theBasePathMovesEveryLookupOfALookupOnlyReplica() {
    for (String rest : List.of("", "/", "/country", "/loc", "/loc/")) {
      api.get(LOOKUP + "/192.0.2.1" + rest).expect(200);
      api.sendOutsideApi("GET", "lookup/192.0.2.1" + rest).expect(404);
    }
    api.send("POST", LOOKUP, "192.0.2.1").expect(200);
    assertThat(api.post("/geo/api/v1/forward-auth").expect(200).header("x-geo-country"))
        .isEqualTo("ZZ");
  }

  @Test
  void aKeyMayComeAsXApiKey() {
    Api anyone = api.withToken("");
    for (String route :
        List.of(LOOKUP + "/192.0.2.1", LOOKUP + "/192.0.2.1/loc", "/geo/api/v1/export.csv")) {
      anyone.get(route, "X-Api-Key", "key").expect(200);
      anyone.get(route, "X-Api-Key", Api.TOKEN).expect(200);
      anyone.get(route, "X-Api-Key", "wrong").expect(401);
    }
    anyone.get("/geo/api/v1/feeds", "X-Api-Key", Api.TOKEN).expect(401);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/192.0.2.1", "/192.0.2.1/country", "/192.0.2.1/loc", "/x", "/x/loc"})
  void anAllowedOriginMayReadLookupsAndTheirErrors(String rest) {
    String route = LOOKUP + rest;
    String method = rest.isEmpty() ? "POST" : "GET";
    Api anyone = api.withToken("");
    Api.Reply preflight = preflight(anyone, route, ORIGIN).expect(204);
    assertThat(preflight.header(ALLOW_ORIGIN)).isEqualTo(ORIGIN);
    assertThat(preflight.header("access-control-allow-headers"))
        .contains("Authorization", "X-Api-Key");
    for (Api caller : List.of(api, anyone)) {
      Api.Reply reply = caller.send(method, route, "", "Origin", ORIGIN);
      assertThat(reply.response().headers().allValues(ALLOW_ORIGIN)).containsExactly(ORIGIN);
      assertThat(reply.header("vary")).contains("Origin");
    }
    String other = ORIGIN + ".example.org";
    assertThat(
            preflight(anyone, route, other).expect(403, "origin-not-allowed").header(ALLOW_ORIGIN))
        .isEmpty();
    assertThat(api.send(method, route, "", "Origin", other).header(ALLOW_ORIGIN)).isEmpty();
  }

  @Test
  void aStarOpensTheLookupsAndNothingElse() {
    Api admin = http2.api();
    assertThat(admin.get("lookup/me/country", "Origin", ORIGIN).header(ALLOW_ORIGIN))
        .isEqualTo("*");
    for (String route : List.of("feeds", "lookup/me/explain", "export.csv", "forward-auth")) {
      assertThat(admin.get(route, "Origin", ORIGIN).expect(200).header(ALLOW_ORIGIN)).isEmpty();
    }
  }

  private static Api.Reply preflight(Api api, String route, String origin) {
    return api.send("OPTIONS", route, "", "Origin", origin, "Access-Control-Request-Method", "GET");
  }

  /** The half-sent body shows that a request under way is not taken for an idle connection. */
  @Test
  void idleAndHalfSentConnectionsEnd() throws IOException {
    String key = "X-Api-Key: key";
    try (RawClient busy = new RawClient(api).head("POST " + LOOKUP, key, "Content-Length: 9");
        RawClient silent = new RawClient(api);
        RawClient halfSent = new RawClient(api).write("GET /geo/api/v1/feeds HTTP/1.1\r\nHost:");
        RawClient fast = new RawClient(api).head("GET " + LOOKUP + "/192.0.2.1", key);
        RawClient full = new RawClient(api).head("GET " + LOOKUP + "/192.0.2.1/loc", key)) {
      assertThat(silent.status()).isZero();
      assertThat(halfSent.status()).isZero();
      for (RawClient answered : List.of(fast, full)) {
        assertThat(new String(answered.input().readAllBytes(), UTF_8)).startsWith("HTTP/1.1 200");
      }
      assertThat(busy.write("192.0.2.1").status()).isEqualTo(200);
    }
  }
}
