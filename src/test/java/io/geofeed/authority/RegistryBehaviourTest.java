package io.geofeed.authority;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.ingest.Dispatcher;
import io.geofeed.management.JobWaiter;
import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestClock;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestRegistry;
import io.geofeed.testing.TestRegistry.Style;
import io.geofeed.testing.TestService;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.json.JsonMapper;

/** Checks against servers that behave like each of the five registries, limits included. */
class RegistryBehaviourTest {
  private static final TestClock clock = new TestClock();
  private static final Map<Style, TestRegistry> registries = new EnumMap<>(Style.class);

  /** Has LACNIC's limit, which the service is not told. */
  private static final TestRegistry unannounced = new TestRegistry(Style.LACNIC, clock);

  private static final TestPublisher iana = TestPublisher.start();
  private static final TestDatabase database = TestDatabase.create();

  static {
    List<Object> services = new ArrayList<>();
    for (Style style : Style.values()) {
      registries.put(style, new TestRegistry(style, clock));
      services.add(
          List.of(List.of(space(style) + "::/40"), List.of(registries.get(style).baseUrl())));
    }
    services.add(List.of(List.of("2001:db8:ff00::/40"), List.of(unannounced.baseUrl())));
    iana.serve(
        "/bootstrap.json", JsonMapper.shared().writeValueAsString(Map.of("services", services)));
  }

  private static final TestService service = replica();

  private final Api api = service.api();
  private final TestPublisher publisher = TestPublisher.start();
  private final TestRegistry lacnic = registries.get(Style.LACNIC);

  private static TestService replica() {
    return TestService.start(
        database,
        clock,
        "--geofeed.rdap.bootstrap-urls=" + iana.url("/bootstrap.json"),
        "--geofeed.rdap.gap=0s",
        "--geofeed.rdap.limits=" + registries.get(Style.LACNIC).host() + "=10/1m");
  }

  private static String space(Style style) {
    return "2001:db8:" + (List.of(Style.values()).indexOf(style) + 1) + "00";
  }

  @AfterEach
  void reset() {
    publisher.close();
    api.get("feeds").each("id").forEach(id -> api.send("DELETE", "feeds/" + id, ""));
    registries.values().forEach(TestRegistry::clear);
    service.bean(JdbcTemplate.class).execute("DELETE FROM rdap_answer; DELETE FROM rdap_server");
    clock.advance(Duration.ofDays(1));
  }

  @AfterAll
  static void stop() {
    service.close();
    registries.values().forEach(TestRegistry::close);
    unannounced.close();
    iana.close();
  }

  /** Gives each of so many rows an object of its own that points to the path, and serves them. */
  private String objects(TestRegistry registry, String space, int from, int to, String path) {
    StringBuilder rows = new StringBuilder();
    for (int i = from; i < to; i++) {
      String prefix = space + ":" + Integer.toHexString(i + 1) + "::/64";
      registry.put(prefix, publisher.url(path));
      rows.append(prefix).append(",BR,,Here,\n");
    }
    publisher.serve(path, rows.toString());
    return rows.toString();
  }

  private String register(String path) {
    return api.register(publisher.url(path), "'verifyWithRegistry':true");
  }

  /** Moves the clock from one resumption to the next, and gives how long the check took. */
  private Duration resumeUntilChecked(String feed) {
    Instant began = clock.instant();
    for (int round = 0; ; round++) {
      assertThat(round).as("resumptions").isLessThan(40);
      service
          .bean(JobWaiter.class)
          .settled(Long.parseLong(feed.substring("feeds/".length())))
          .block();
      Api.Reply authority = api.get(feed + "/authority");
      assertThat(api.get(feed).at("/lastError")).isEqualTo("null");
      assertThat(authority.at("/error")).isEqualTo("null");
      if (authority.at("/progress").equals("null")) {
        return Duration.between(began, clock.instant());
      }
      clock.advance(Duration.between(clock.instant(), Instant.parse(authority.at("/nextCheckAt"))));
      service.bean(Dispatcher.class).wake();
    }
  }

  @ParameterizedTest
  @EnumSource(Style.class)
  void findsAParentsReference(Style style) {
    registries.get(style).put(space(style) + "::/48", publisher.url("/a"));
    registries.get(style).put(space(style) + ":1::/64", "");
    publisher.serve("/a", space(style) + ":1::/64,US,,Here,\n");
    assertThat(api.get(register("/a")).at("/entries")).isEqualTo("1");
  }

  @Test
  void findsAGrandparentWhereUpGivesTheSameObject() {
    TestRegistry arin = registries.get(Style.ARIN);
    String row = space(Style.ARIN) + ":1::/64";
    arin.put(row, "");
    arin.putParent(row, "");
    arin.put(space(Style.ARIN) + "::/48", publisher.url("/a"));
    publisher.serve("/a", row + ",US,,Here,\n");
    assertThat(api.get(register("/a")).at("/entries")).isEqualTo("1");
  }

  @Test
  void keepsWithinLacnicsLimitAndAsksAboutEachObjectOnce() {
    objects(lacnic, space(Style.LACNIC), 0, 150, "/a");
    long before = lacnic.queries();
    int refused = lacnic.refusals();
    String feed = register("/a");

    Api.Reply waiting = api.get(feed);
    assertThat(List.of(waiting.at("/state"), waiting.at("/activity")))
        .containsExactly("pending", "queued");
    assertThat(waiting.at("/nextFetchReason")).contains("10 of 150 rows");
    assertThat(api.get(feed + "/authority").at("/progress/reason"))
        .contains("10 queries in 1 minute");
    assertThat(AdminSession.login(api).get("/admin/" + feed + "/authority").text())
        .contains("10 of 150 rows");

    assertThat(resumeUntilChecked(feed)).isLessThan(Duration.ofMinutes(16));
    assertThat(api.get(feed).at("/entries")).isEqualTo("150");
    assertThat(lacnic.queries() - before).isEqualTo(150);
    assertThat(lacnic.refusals()).isEqualTo(refused);
    assertThat(api.get(feed + "/fetches").each("outcome")).containsExactly("published", "deferred");
    assertThat(service.count("SELECT count(*) FROM awaiting_file")).isZero();
  }

  @Test
  void slowsDownOnA429WithoutFailing() {
    objects(unannounced, "2001:db8:ff00", 0, 30, "/a");
    String feed = register("/a");
    assertThat(resumeUntilChecked(feed)).isLessThan(Duration.ofMinutes(3));
    assertThat(api.get(feed).at("/entries")).isEqualTo("30");
    assertThat(unannounced.refusals()).isOne();
  }

  @Test
  void aServerThatGoesOnRefusingIsAnOutage() {
    TestRegistry ripe = registries.get(Style.RIPE);
    objects(ripe, space(Style.RIPE), 0, 1, "/a");
    ripe.answerWith(429, "Retry-After", "600");
    String feed = register("/a");
    assertThat(api.get(feed).at("/state")).isEqualTo("pending");
    clock.advance(Duration.ofMinutes(10));
    await().until(() -> api.get(feed).at("/lastError/code").equals("registry-unavailable"));

    ripe.answerWith(200);
    clock.advance(Duration.ofMinutes(10));
    await().until(() -> api.get(feed).at("/state").equals("ok"));
  }

  @Test
  void asksAboutUnknownObjectsBeforeItRenewsOldAnswers() {
    String old = objects(lacnic, space(Style.LACNIC), 0, 30, "/a");
    String feed = register("/a");
    resumeUntilChecked(feed);
    clock.advance(Duration.ofDays(4));

    publisher.serve("/a", old + objects(lacnic, space(Style.LACNIC), 30, 35, "/a"));
    long before = lacnic.queries();
    assertThat(api.refresh(feed).at("/entries")).isEqualTo("35");
    assertThat(api.get(feed + "/authority").at("/progress/rows")).isEqualTo("35");

    resumeUntilChecked(feed);
    assertThat(lacnic.queries() - before).isEqualTo(35);
  }

  @Test
  void aRefusalBehindARedirectPausesOnlyTheServerThatRefused() {
    TestRegistry ripe = registries.get(Style.RIPE);
    TestRegistry apnic = registries.get(Style.APNIC);
    ripe.transfer("2001:db8:201::/48", apnic);
    objects(apnic, "2001:db8:201", 0, 1, "/moved");
    objects(ripe, space(Style.RIPE), 0, 1, "/stayed");
    objects(apnic, space(Style.APNIC), 0, 1, "/direct");
    apnic.answerWith(429, "Retry-After", "120");
    String moved = register("/moved");

    apnic.answerWith(200);
    long asked = apnic.queries();
    assertThat(api.get(register("/stayed")).at("/state")).isEqualTo("ok");
    assertThat(api.get(register("/direct")).at("/state")).isEqualTo("pending");
    assertThat(apnic.queries()).isEqualTo(asked);

    resumeUntilChecked(moved);
    assertThat(api.get(moved).at("/entries")).isEqualTo("1");
  }

  @Test
  void aTruncatedReplyIsNeverANo() {
    TestRegistry brazil = registries.get(Style.REGISTRO_BR);
    registries.get(Style.RIPE).transfer(space(Style.RIPE) + "::/48", brazil);
    objects(brazil, space(Style.RIPE), 0, 30, "/a");
    int refused = brazil.refusals();
    String feed = register("/a");
    resumeUntilChecked(feed);
    assertThat(List.of(api.get(feed).at("/entries"), api.get(feed).at("/rejected")))
        .containsExactly("30", "0");
    assertThat(brazil.refusals() - refused).isBetween(1, 2);
  }

  @Test
  void replicasShareOneLimit() {
    objects(lacnic, space(Style.LACNIC), 0, 12, "/a");
    long before = lacnic.queries();
    try (TestService other = replica()) {
      List<Integer> statuses =
          IntStream.range(0, 12)
              .mapToObj(
                  i ->
                      (i % 2 == 0 ? other.api() : api)
                          .post("discovery/address/" + space(Style.LACNIC) + ":f" + i + "::1")
                          .status())
              .toList();
      assertThat(statuses).endsWith(404, 503, 503);
    }
    assertThat(lacnic.queries() - before).isEqualTo(10);
  }

  @Test
  void verifyAfterAFailedFirstCheckAsksAgain() {
    TestRegistry afrinic = registries.get(Style.AFRINIC);
    objects(afrinic, space(Style.AFRINIC), 0, 2, "/a");
    afrinic.answerWith(500);
    String feed = register("/a");
    assertThat(api.get(feed).at("/lastError/code")).isEqualTo("registry-unavailable");

    afrinic.answerWith(200);
    Api.Reply verified = api.post(feed + "/verify?wait=true").expect(200);
    assertThat(List.of(verified.at("/state"), verified.at("/entries"))).containsExactly("ok", "2");
  }
}
