package io.geofeed.authority.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.index.update.IndexUpdater;
import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestAsnFile;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestRegistry;
import io.geofeed.testing.TestService;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One replica with an AS table. */
class RoutingTest {
  private static final String FILE =
      """
      192.0.2.0/24,US,,Part,
      198.51.100.0/24,US,,Foreign,
      203.0.113.0/24,US,,Dark,
      2001:db8::/48,US,,Six,
      """;
  private static final String[] ROUTES = {
    "192.0.2.0/25 64496", "192.0.2.128/26 64497", "198.51.100.0/24 64497", "2001:db8::/32 64496"
  };
  private static final String OWN = "'allowedAsns':[64496]";

  private static final TestAsnFile table = new TestAsnFile();
  private static final TestRegistry registry = new TestRegistry();
  private static final TestPublisher publisher = TestPublisher.start();
  private static final TestService service =
      TestService.start(
          TestDatabase.create(), table.setting(), registry.setting(), "--geofeed.rdap.gap=0s");
  private static final Api api = service.api();

  @BeforeEach
  void reset() {
    api.get("feeds").each("id").forEach(id -> api.send("DELETE", "feeds/" + id, ""));
    table.write(ROUTES).loadInto(service);
  }

  @AfterAll
  static void stop() {
    service.close();
    publisher.close();
    registry.close();
    table.close();
  }

  private static String feed(String path, String text, String... fields) {
    publisher.serve(path, text);
    return api.register(publisher.url(path), fields);
  }

  private static void apply(String... routes) {
    table.write(routes).loadInto(service);
    await()
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofMinutes(1))
        .until(() -> api.get("feeds").each("activity").stream().allMatch("idle"::equals));
    service.bean(IndexUpdater.class).caughtUp().block();
  }

  @Test
  void answersOnlyForWhatItsAsesOriginate() {
    feed("/other", "192.0.2.0/26,DE,,Other,\n192.0.2.128/25,DE,,Other,\n");
    String feed = feed("/clipped", FILE, "'allowedAsns':['as64496',64496,64500]");

    assertThat(api.get(feed).at("/allowedAsns")).isEqualTo("[64496,64500]");
    Api.Reply answer = api.get("lookup/192.0.2.1");
    assertThat(List.of(answer.at("/city"), answer.at("/prefix"), answer.at("/authority")))
        .containsExactly("Part", "192.0.2.0/24", "routing");
    assertThat(api.city("192.0.2.128")).isEqualTo("Other");
    assertThat(api.city("198.51.100.1")).isEqualTo("no-match");
    assertThat(api.get(feed + "/findings?code=not-authoritative").each("message"))
        .satisfiesExactly(
            foreign ->
                assertThat(foreign)
                    .contains("originated by AS64497 (Net 64497), not by AS64496 or AS64500"),
            dark -> assertThat(dark).contains("is unrouted: no AS"));
    assertThat(api.get(feed + "/findings?code=partly-authoritative").each("line"))
        .containsExactly("1");
    Api.Reply why = api.get("lookup/192.0.2.128/explain");
    assertThat(why.at("/answer/city")).isEqualTo("Other");
    assertThat(why.at("/candidates/1/reason")).contains("do not originate this address");
    assertThat(api.get("export.csv").text())
        .contains("192.0.2.0/25,US")
        .doesNotContain("192.0.2.0/24");
    assertThat(AdminSession.login(api).get("/admin/" + feed + "/authority").expect(200).text())
        .contains("AS64500", "is not in the table");
  }

  @Test
  void aNewTableIsAppliedWithoutAFetchToTheFeedsThatItChanges() {
    feed("/changed", FILE, OWN);
    String same = feed("/same", FILE, "'allowedAsns':[64497]");
    String revision = "SELECT revision FROM feed WHERE id = " + api.get(same).at("/id");
    long before = service.count(revision);

    apply("192.0.2.64/26 64496", ROUTES[1], ROUTES[2], ROUTES[3], "203.0.113.0/24 64496");

    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    assertThat(api.city("192.0.2.65")).isEqualTo("Part");
    assertThat(api.city("203.0.113.1")).isEqualTo("Dark");
    assertThat(publisher.requests("/changed")).hasSize(1);
    assertThat(service.count(revision)).isEqualTo(before);
  }

  @Test
  void aLostFamilyStandsAndAnUnknownOneIsNotServed() {
    String known = feed("/known", FILE, OWN);
    apply("203.0.113.0/24 64496");

    assertThat(api.city("2001:db8::1")).isEqualTo("Six");
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    assertThat(api.get(known).at("/lastError/code")).isEqualTo("incomplete-asn-table");
    String later = feed("/later", FILE, OWN);
    assertThat(api.get(later + "/findings?q=2001").at("/items/0/message"))
        .contains("no IPv6 ranges");

    apply(ROUTES);
    assertThat(api.get(known).at("/state")).isEqualTo("ok");
    assertThat(api.get(later).at("/entries")).isEqualTo("2");
  }

  @Test
  void aShrunkenTableTakesNothingAwayUntilTheOperatorStartsAfresh() {
    apply(
        Stream.concat(
                Stream.of(ROUTES),
                IntStream.range(1, 200).mapToObj(n -> "10.0." + n + ".0/24 " + n))
            .toArray(String[]::new));
    String feed = feed("/shrunk", FILE, OWN);

    apply(ROUTES[2], ROUTES[3]);
    assertThat(api.city("192.0.2.1")).isEqualTo("Part");
    assertThat(api.get(feed).at("/lastError/message"))
        .contains("1 IPv4 ranges where an earlier one had 202");

    api.patch(feed, "{'enabled':false,'allowedAsns':[]}");
    assertThat(api.patch(feed, "{'enabled':true," + OWN + "}").at("/state")).isEqualTo("ok");
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
  }

  @Test
  void aRowMustPassEveryCheck() {
    registry.put("192.0.2.0/24", publisher.url("/all"));
    registry.put("203.0.113.0/24", publisher.url("/all"));
    String feed = feed("/all", FILE, OWN, "'allowedPrefixes':['2001:db8::/32']");
    assertThat(api.get(feed + "/entries").each("city")).containsExactly("Six");

    Api.Reply verified = api.patch(feed, "{'allowedPrefixes':[],'verifyWithRegistry':true}");
    assertThat(verified.at("/authority")).isEqualTo("registry");
    assertThat(api.get(feed + "/entries").each("city")).containsExactly("Part");
    assertThat(api.city("192.0.2.128")).isEqualTo("no-match");
  }

  @Test
  void aLocalFeedAndAPreviewAreClippedToo() {
    String feed =
        "feeds/"
            + api.json("POST", "feeds", "{'url':'local:own'," + OWN + "}").expect(201).at("/id");
    assertThat(api.send("PUT", feed + "/content?wait=true", FILE).expect(200).at("/entries"))
        .isEqualTo("2");
    assertThat(api.city("192.0.2.128")).isEqualTo("no-match");

    publisher.serve("/preview", FILE);
    assertThat(
            api.json(
                    "POST",
                    "feeds/preview",
                    "{'url':'" + publisher.url("/preview") + "'," + OWN + "}")
                .at("/rejected"))
        .isEqualTo("2");
  }

  @Test
  void aRollbackIsClippedByTodaysTable() {
    String feed = feed("/versions", FILE, OWN);
    publisher.serve("/versions", "2001:db8::/48,US,,Six,\n");
    api.refresh(feed);
    apply("192.0.2.128/25 64496", ROUTES[3]);

    api.post(feed + "/versions/1/publish?wait=true").expect(200);
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    assertThat(api.city("192.0.2.128")).isEqualTo("Part");
  }
}
