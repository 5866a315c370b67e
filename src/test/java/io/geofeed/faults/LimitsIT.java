package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import io.geofeed.testing.program.JarProcess;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One feed that exhausts a limit harms no other, with a heap of 512 MB. */
class LimitsIT {
  @TempDir Path folder;

  @Test
  void aGreedyFeedFailsAlone() throws IOException {
    try (TestPublisher publisher = TestPublisher.start();
        JarProcess jar = JarProcess.start(folder, TestService.arguments(TestDatabase.create()))) {
      Api api = jar.api();
      publisher.serve("/good", "192.0.2.0/24,US,,Good,\n");
      String good = api.register(publisher.url("/good"));

      publisher.serve(
          "/bomb", FeedText.gzip(300, n -> "#".repeat(1 << 20)), "Content-Encoding", "gzip");
      assertThat(refusal(api, publisher.url("/bomb"))).contains("geofeed.fetch.max-size");
      publisher.serve("/heavy", withLongCities(0, 40_000), "Content-Encoding", "gzip");
      assertThat(refusal(api, publisher.url("/heavy"))).contains("heap");

      publisher.serve("/first", withLongCities(0, 14_000), "Content-Encoding", "gzip");
      publisher.serve("/second", withLongCities(14_000, 14_000), "Content-Encoding", "gzip");
      assertThat(api.get(api.register(publisher.url("/first"))).at("/state")).isEqualTo("ok");
      assertThat(refusal(api, publisher.url("/second"))).contains("The index has no room");

      publisher.serve("/good", "192.0.2.0/24,US,,Still good,\n");
      api.refresh(good);
      assertThat(api.city("192.0.2.1")).isEqualTo("Still good");
      assertThat(jar.output()).doesNotContain("OutOfMemoryError", "192.0.2.1");
    }
  }

  private static String refusal(Api api, String url) {
    Api.Reply feed = api.get(api.register(url));
    assertThat(feed.at("/lastError/code")).isEqualTo("too-large");
    assertThat(api.city("192.0.2.1")).isEqualTo("Good");
    return feed.at("/lastError/message");
  }

  private static byte[] withLongCities(int from, int count) throws IOException {
    return FeedText.gzip(
        count, n -> FeedText.lines(from + n, from + n + 1, "US", "x".repeat(4000) + (from + n)));
  }
}
