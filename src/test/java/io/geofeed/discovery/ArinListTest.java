package io.geofeed.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.geofeed.common.StartupException;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestClock;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestRegistry;
import io.geofeed.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import tools.jackson.databind.json.JsonMapper;

/** A third party's list of ARIN's objects, behind a URL with a key. */
@ExtendWith(OutputCaptureExtension.class)
class ArinListTest {
  private static final String KEY = "API-1234-5678-SECRET";
  private static final TestClock clock = new TestClock();
  private static final TestRegistry arin = new TestRegistry(TestRegistry.Style.ARIN, clock);
  private static final TestPublisher publisher = TestPublisher.start();
  private static final TestService service =
      TestService.start(
          TestDatabase.create(),
          clock,
          arin.setting(),
          "--geofeed.rdap.gap=1ms",
          "--geofeed.discovery.dumps=" + publisher.url("/list?apikey=" + KEY));

  private final Api api = service.api();

  @AfterAll
  static void stop() {
    service.close();
    publisher.close();
    arin.close();
  }

  private static Map<String, Object> listed(String prefix, String url) {
    IpRange range = Prefix.parse(prefix).range();
    return Map.of(
        "startAddress",
        range.first().toString(),
        "endAddress",
        range.last().toString(),
        "remarks",
        List.of("Geofeed " + url));
  }

  private Api.Reply discover(List<Map<String, Object>> list) {
    clock.advance(Duration.ofHours(1));
    publisher.serve("/list", JsonMapper.shared().writeValueAsString(list));
    return api.post("discovery/run?wait=true&acceptShrink=true").expect(200);
  }

  @Test
  void anObjectCountsOnlyOnceRdapConfirmsIt() {
    publisher.serve(
        "/true",
        "192.0.2.0/24,US,,True,\n198.51.100.0/24,US,,Unlisted,\n",
        "Cache-Control",
        "no-cache");
    publisher.serve("/false", "192.0.3.0/24,US,,False,\n");
    arin.put("192.0.2.0/24", publisher.url("/true").replace("https:", "http:"));
    arin.put("192.0.2.64/26", publisher.url("/child"));
    arin.put("192.0.3.0/24", "");
    List<Map<String, Object>> list =
        List.of(
            listed("192.0.2.0/24", publisher.url("/true")),
            listed("192.0.2.64/26", publisher.url("/child")),
            listed("192.0.3.0/24", publisher.url("/false")));

    arin.answerWith(500);
    assertThat(discover(list).at("/hints/problem")).contains("500");
    assertThat(api.get("feeds").each("url")).isEmpty();

    arin.answerWith(200);
    assertThat(discover(list).at("/hints"))
        .isEqualTo("{\"listed\":3,\"checked\":3,\"confirmed\":2,\"problem\":null}");
    assertThat(Stream.of("192.0.2.200", "192.0.2.65", "192.0.3.1", "198.51.100.1").map(api::city))
        .containsExactly("True", "no-match", "no-match", "no-match");
    assertThat(publisher.requests("/false")).isEmpty();
    // The publisher's no-cache would allow 15 minutes.
    assertThat(api.get("feeds?q=/true").at("/items/0/nextFetchAt"))
        .isEqualTo(clock.instant().plus(Duration.ofHours(1)).toString());

    long asked = arin.queries();
    assertThat(discover(list.subList(0, 1)).at("/retired")).isEqualTo("1");
    assertThat(api.city("192.0.2.65")).isEqualTo("True");
    assertThat(arin.queries()).isEqualTo(asked);
    assertThat(discover(list.subList(2, 3)).at("/retired")).isEqualTo("1");
  }

  @Test
  void anObjectThatTheRegistryFailsOnHoldsUpNoOther() {
    arin.server.status("/rdap/arin/ip/198.20.0.0", 500);
    List<Map<String, Object>> list =
        List.of(
            listed("198.20.0.0/24", publisher.url("/a")),
            listed("198.20.1.0/24", publisher.url("/b")));
    assertThat(discover(list).at("/hints/checked")).isEqualTo("0");
    assertThat(discover(list).at("/hints/checked")).isEqualTo("1");
  }

  @Test
  void aLongListIsCheckedABatchAtATime() {
    long before = arin.queries();
    discover(
        IntStream.range(0, 2 * HintCheckJob.BATCH)
            .mapToObj(i -> listed("198.18." + i + ".0/24", publisher.url("/none")))
            .toList());
    await().until(() -> api.get("discovery").at("/hints/checked").equals("30"));
    assertThat(arin.queries() - before).isEqualTo(30);
    clock.advance(Duration.ofSeconds(1));
    await().until(() -> api.get("discovery").at("/hints/checked").equals("60"));
  }

  @Test
  void theKeyIsSentAndShownNowhere(CapturedOutput log) {
    discover(List.of(listed("198.19.0.0/24", "URL: https://example.net/a")));
    assertThat(publisher.requests("/list"))
        .allMatch(request -> request.uri().getQuery().equals("apikey=" + KEY));
    assertThat(api.get("discovery/flawed").each("source"))
        .containsExactly(publisher.url("/list?apikey=***"));

    publisher.status(
        "/list", 302, "Location", "http://127.0.0.1:1/" + KEY + "/login?apikey=" + KEY);
    Api.Reply refused = api.post("discovery/run?wait=true");
    assertThat(refused.at("/dumps/0/problem")).contains("not HTTPS");
    assertThat(
            List.of(
                refused.text(),
                api.get("audit").text(),
                AdminSession.login(api).get("/admin/discovery").text(),
                log.getAll()))
        .noneMatch(text -> text.contains(KEY));

    assertThatThrownBy(
            () ->
                new DiscoveryProperties(
                    false,
                    List.of("ftp://example.net/?apikey=" + KEY),
                    null,
                    Duration.ofDays(1),
                    Duration.ZERO,
                    1))
        .isInstanceOf(StartupException.class)
        .hasMessageNotContaining(KEY);
  }
}
