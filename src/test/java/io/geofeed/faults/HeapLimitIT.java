package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.Scrape;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import io.geofeed.testing.program.JarProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * No way into service overfills the index. Each large file takes 40% of its room: two are served,
 * one is in a disabled feed, and one is held.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class HeapLimitIT {
  private static final int SAMPLE_LINES = 50_000;

  private static final TestDatabase database = TestDatabase.create();
  private static final TestPublisher publisher = TestPublisher.start();
  @TempDir static Path folder;
  private static JarProcess jar;
  private static Api api;
  private static Feed disabled;
  private static Feed held;
  private static List<Feed> served;

  /** A feed with addresses of its own, whose city is its name. */
  private record Feed(String path, String name, int group) {
    boolean isServed() {
      return api.city("2400:" + group + "::1").equals(name);
    }

    String state() {
      return api.get(path).at("/state");
    }
  }

  @BeforeAll
  static void fillTheIndex() throws IOException {
    start("192m");
    double empty = usedRatio();
    held = register("held", 1, SAMPLE_LINES);
    int large = (int) (SAMPLE_LINES * 0.4 / (usedRatio() - empty));
    serve("held", 1, "FR", large);
    assertThat(api.refresh(held.path()).at("/state")).isEqualTo("held");

    disabled = register("disabled", 2, large);
    api.patch(disabled.path(), "{'enabled':false}");
    served = List.of(register("first", 3, large), register("second", 4, large));
    assertThat(usedRatio()).isBetween(0.75, 0.9);
  }

  @AfterAll
  static void stop() {
    jar.close();
    publisher.close();
  }

  @Test
  void aHeldVersionThatDoesNotFitCannotBeApproved() {
    try {
      api.post(held.path() + "/versions/2/publish").expect(409, "too-large");
      assertThat(held.state()).isEqualTo("held");
      assertThat(usedRatio()).isLessThanOrEqualTo(1);
    } finally {
      api.post(held.path() + "/versions/1/publish");
    }
  }

  @Test
  void aFeedThatIsEnabledWithoutRoomFailsUntilThereIsRoom() {
    try {
      Api.Reply enabled = api.patch(disabled.path(), "{'enabled':true}");
      assertThat(usedRatio()).isLessThanOrEqualTo(1);
      assertThat(enabled.at("/state")).isEqualTo("failing");
      assertThat(enabled.at("/lastError/code")).isEqualTo("too-large");
      assertThat(disabled.isServed()).isFalse();
      assertThat(served).allMatch(Feed::isServed);

      api.patch(served.get(1).path(), "{'enabled':false}");
      assertThat(api.refresh(disabled.path()).at("/state")).isEqualTo("ok");
      assertThat(disabled.isServed()).isTrue();
      assertThat(jar.output()).doesNotContain("OutOfMemoryError");
    } finally {
      api.patch(disabled.path(), "{'enabled':false}");
      api.patch(served.get(1).path(), "{'enabled':true}");
    }
  }

  /** Comes last, since it replaces the process. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aStartWithTooSmallAHeapServesTheFeedsThatFit() throws IOException {
    jar.close();
    start("128m");

    assertThat(usedRatio()).isLessThanOrEqualTo(1);
    assertThat(held.isServed()).isTrue();
    assertThat(served).filteredOn(Feed::isServed).hasSize(1);
    for (Feed feed : served) {
      await()
          .untilAsserted(
              () -> assertThat(feed.state()).isEqualTo(feed.isServed() ? "ok" : "failing"));
    }
    assertThat(Scrape.of(api)).containsEntry("index_unloaded_feeds", 1.0);
    assertThat(jar.output()).doesNotContain("OutOfMemoryError");
  }

  private static void start(String heap) throws IOException {
    jar = JarProcess.atFullSpeed(folder, heap, TestService.arguments(database));
    api = jar.api();
  }

  private static double usedRatio() {
    return Scrape.of(api).get("index_used_ratio");
  }

  private static Feed register(String name, int group, int lines) {
    serve(name, group, "US", lines);
    Feed feed = new Feed(api.register(publisher.url("/" + name)), name, group);
    assertThat(feed.isServed()).as(() -> api.get(feed.path()).text()).isTrue();
    return feed;
  }

  /** Spread over many /16s, as real data is, so that no one shard holds all entries. */
  private static void serve(String name, int group, String country, int lines) {
    StringBuilder text = new StringBuilder();
    for (int n = 0; n < lines; n++) {
      text.append(Integer.toHexString(0x2400 + n % 256)).append(':').append(group).append(':');
      text.append(Integer.toHexString(n / 256)).append("::/48,").append(country).append(",,");
      text.append(name).append(",\n");
    }
    publisher.serve("/" + name, text.toString());
  }
}
