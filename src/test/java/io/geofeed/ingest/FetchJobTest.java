package io.geofeed.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.ServiceTestBase;
import io.geofeed.testing.TestPublisher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetchJobTest extends ServiceTestBase {
  private static final String OLD = "192.0.2.0/24,US,,Old,\n";
  private static final String NEW = "192.0.2.0/24,US,,New,\n";

  @Test
  void fetchesAgainWhenTheHeadersSayAndA304Renews() {
    publisher.serve("/a", OLD, "Cache-Control", "max-age=7200", "ETag", "\"1\"");
    String feed = api.register(publisher.url("/a"));
    assertThat(untilNextFetch(feed)).isBetween(Duration.ofMinutes(107), Duration.ofMinutes(120));

    publisher.status("/a", 304);
    String firstFetch = api.get(feed).at("/lastFetchAt");
    service.clock().advance(Duration.ofHours(2));
    await().until(() -> !api.get(feed).at("/lastFetchAt").equals(firstFetch));
    assertThat(untilNextFetch(feed)).isBetween(Duration.ofMinutes(107), Duration.ofMinutes(120));
    assertThat(api.refresh(feed).at("/state")).isEqualTo("ok");
    assertThat(publisher.requests("/a"))
        .extracting(request -> request.header("If-None-Match"))
        .containsExactly(null, "\"1\"", "\"1\"");
  }

  @Test
  void a304RenewsTheWholeLifetimeOfTheFileAlone() {
    publisher.serve("/a", OLD, "Cache-Control", "max-age=36000", "Age", "28800", "ETag", "\"1\"");
    publisher.status("/latest", 302, "Location", "/a", "Cache-Control", "max-age=3600");
    String feed = api.register(publisher.url("/latest"));
    assertThat(untilNextFetch(feed)).isBetween(Duration.ofMinutes(53), Duration.ofHours(1));

    publisher.status("/latest", 302, "Location", "/a");
    publisher.status("/a", 304);
    api.refresh(feed);
    assertThat(untilNextFetch(feed)).isBetween(Duration.ofMinutes(539), Duration.ofHours(10));
    publisher.status("/a", 304, "Age", "28800");
    api.refresh(feed);
    assertThat(untilNextFetch(feed)).isBetween(Duration.ofMinutes(107), Duration.ofHours(2));
  }

  @Test
  void aRedirectThatMovesToAFileWithTheSameEtagIsFollowed() {
    publisher.serve("/a", OLD, "ETag", "\"1\"");
    publisher.serve("/b [new]", NEW, "ETag", "\"1\"");
    publisher.status("/latest feed", 302, "Location", "/a");
    String feed = api.register(publisher.url("/latest feed"));
    publisher.status("/latest feed", 302, "Location", "/b [new]");
    assertThat(api.refresh(feed).at("/version")).isEqualTo("2");
    await().until(() -> api.city("192.0.2.1").equals("New"));
  }

  @Test
  void onlyAChangedBodyMakesAVersion() {
    String feed = feed("/a", OLD);
    assertThat(api.refresh(feed).at("/version")).isEqualTo("1");
    publisher.serve("/a", NEW);
    assertThat(api.refresh(feed).at("/version")).isEqualTo("2");
    publisher.serve("/a", OLD);
    api.post(feed + "/refresh").expect(202);
    await().until(() -> api.city("192.0.2.1").equals("Old"));
    assertThat(api.get(feed).at("/version")).isEqualTo("3");
  }

  @ParameterizedTest
  @CsvSource({
    "<html><body>Sorry</body></html>, not-a-feed",
    "'', empty-feed",
    "nonsense, empty-feed"
  })
  void aBadFileLeavesTheLastGoodVersionAndItsValidatorsAreNotKept(String body, String code) {
    String feed = feed("/a", OLD);
    publisher.serve("/a", body, "ETag", "\"2\"");
    Api.Reply failing = api.refresh(feed);
    assertThat(failing.at("/state")).isEqualTo("failing");
    assertThat(failing.at("/lastError/code")).isEqualTo(code);
    assertThat(failing.at("/entries")).isEqualTo("1");
    assertThat(api.city("192.0.2.1")).isEqualTo("Old");

    publisher.serve("/a", NEW, "ETag", "\"2\"");
    assertThat(api.refresh(feed).at("/lastError")).isEqualTo("null");
    assertThat(api.city("192.0.2.1")).isEqualTo("New");
  }

  @Test
  void backsOffAndHonoursRetryAfter() {
    String feed = feed("/a", OLD);
    publisher.status("/a", 500);
    assertThat(api.refresh(feed).at("/lastError/code")).isEqualTo("http-status");
    Duration first = untilNextFetch(feed);
    api.refresh(feed);
    api.refresh(feed);
    assertThat(untilNextFetch(feed)).isGreaterThan(first);
    publisher.status("/a", 429, "Retry-After", "172800");
    api.refresh(feed);
    assertThat(untilNextFetch(feed)).isGreaterThan(Duration.ofHours(47));
    assertThat(api.city("192.0.2.1")).isEqualTo("Old");
  }

  @Test
  void aStalledHostGetsFourRequestsAndStarvesNobody() {
    try (TestPublisher stalled = TestPublisher.start()) {
      for (int i = 0; i < 30; i++) {
        stalled.stall("/" + i);
        api.json("POST", "feeds", "{'url':'" + stalled.url("/" + i) + "'}").expect(201);
      }
      await().until(() -> stalled.requests().size() >= 4);
      assertThat(api.get(feed("/a", OLD)).at("/state")).isEqualTo("ok");
      assertThat(stalled.requests()).hasSize(4);
      assertThat(api.get("feeds").each("activity")).filteredOn("fetching"::equals).hasSize(4);
    }
  }

  @Test
  void aChangedSettingDoesNotWaitForAStalledFetch() {
    String feed = feed("/a", OLD + "10.0.0.0/8,US,,Private,\n");
    publisher.stall("/a");
    api.post(feed + "/refresh");
    await().until(() -> publisher.requests().size() == 2);
    api.json("PATCH", feed, "{'allowPrivate':true}").expect(200);
    await().until(() -> api.city("10.0.0.1").equals("Private"));
  }

  @Test
  void versionsShareWhatDidNotChangeAndOldOnesGo() {
    String text = FeedText.lines(0, 40_000, "US", "Here");
    String feed = feed("/a", text);
    String pieces = "SELECT (SELECT count(*) FROM entry_block) + (SELECT count(*) FROM file_chunk)";
    long forOne = service.count(pieces);
    for (int i = 1; i <= 14; i++) {
      publisher.serve("/a", FeedText.lines(50_000, 50_000 + i, "US", "Added above") + text);
      api.refresh(feed);
    }
    assertThat(service.count("SELECT count(*) FROM feed_version")).isEqualTo(10);
    assertThat(service.count(pieces)).isBetween(forOne + 18, forOne + 30);
    assertThat(api.get(feed + "/entries?q=" + FeedText.address(39_999)).each("line"))
        .containsExactly("40014");
    assertThat(api.patch(feed, "{'strict':true}").at("/entries")).isEqualTo("40014");
  }

  @Test
  void servesTheRealFeeds() throws IOException {
    Path folder = Path.of("../shared/feeds");
    assumeTrue(Files.isDirectory(folder), "../shared is absent");
    for (String source :
        Files.readAllLines(folder.resolve("SOURCES.tsv")).stream().skip(1).toList()) {
      String[] columns = source.split("\t", -1);
      publisher.serve("/" + columns[0], Files.readAllBytes(folder.resolve(columns[0])));
      Api.Reply feed = api.get(api.register(publisher.url("/" + columns[0])));
      assertThat(List.of(feed.at("/entries"), feed.at("/rejected")))
          .as(columns[0])
          .containsExactly(columns[1], columns[2]);
    }
    assertThat(api.city("100.0.0.1")).isEqualTo("Tewksbury");
  }

  private Duration untilNextFetch(String feed) {
    return Duration.between(
        service.clock().instant(), Instant.parse(api.get(feed).at("/nextFetchAt")));
  }
}
