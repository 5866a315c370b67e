package io.geofeed;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  @TempDir Path folder;

  @Test
  void configuredFeedsKeysAndLimitsTakeEffect() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("feed.csv"),
            "192.0.2.0/24,US,US-XX,Here\nbad,,,,\nworse,,,,\nworst,,,,\n");
    TestDatabase database = TestDatabase.create();
    String url = "--geofeed.feeds[0].url=" + file.toUri();
    try (TestService service =
        TestService.start(
            database,
            url,
            "--geofeed.feeds[0].priority=5",
            "--geofeed.lookup.api-keys=one,two",
            "--geofeed.reading.max-findings=2",
            "--geofeed.fetch.max-size=1KB")) {
      Api admin = service.api();
      Api reader = admin.withToken("two");
      assertThat(reader.city("192.0.2.1")).isEqualTo("Here");
      reader.json("POST", "lookup", "[]").expect(200);
      for (Api stranger : List.of(admin.withToken(""), admin.withToken("tw"))) {
        assertThat(
                stranger
                    .get("lookup/192.0.2.1")
                    .expect(401, "unauthorized")
                    .header("www-authenticate"))
            .isEqualTo("Bearer");
        stranger.json("POST", "lookup", "[]").expect(401, "unauthorized");
        stranger.get("/actuator/health/liveness").expect(200);
      }
      for (String closed :
          List.of("feeds", "feeds/1/entries", "validate", "/actuator", "/unknown")) {
        reader.get(closed).expect(401, "unauthorized");
      }
      admin.get("/unknown").expect(404, "not-found");

      assertThat(admin.get("feeds/1/findings").each("severity")).containsExactly("error", "error");
      assertThat(admin.get("feeds/1/findings/counts").at("/items/0"))
          .isEqualTo(
              "{\"severity\":\"error\",\"code\":\"invalid-prefix\",\"count\":3,\"stored\":2,\"reviewed\":0}");
      admin.send("POST", "validate", "#".repeat(2000)).expect(413, "too-large");
      admin
          .send(
              "POST",
              "validate",
              HttpRequest.BodyPublishers.ofInputStream(
                  () -> new ByteArrayInputStream(new byte[2000])))
          .expect(413, "too-large");
      admin.patch("feeds/1", "{'name':'Kept'}");
    }
    Files.delete(file);
    try (TestService service =
        TestService.start(
            database,
            url,
            "--geofeed.reading.extra-regions=us-xx",
            "--geofeed.feeds[1].url=local:office",
            "--geofeed.feeds[1].name=Office")) {
      assertThat(service.api().get("lookup/192.0.2.1").at("/region")).isEqualTo("US-XX");
      assertThat(service.api().get("feeds").each("name")).containsExactly("Kept", "Office");
      assertThat(service.api().get("feeds?q=local:").each("state")).containsExactly("pending");
    }
  }
}
