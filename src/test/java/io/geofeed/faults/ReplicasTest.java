package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import io.geofeed.testing.program.Programs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class ReplicasTest {
  private static final String FEED = "192.0.2.0/24,US,,Here,\n";
  private static final String NEVER_POLL = "--geofeed.index.poll-interval=1d";

  private final TestDatabase database = TestDatabase.create();
  private final TestPublisher publisher = TestPublisher.start();

  @AfterEach
  void stopPublisher() {
    publisher.close();
  }

  @Test
  void replicasShareTheWorkAndHearOfEachOthersChanges() {
    try (TestService a = TestService.start(database, NEVER_POLL);
        TestService b = TestService.start(database, NEVER_POLL)) {
      for (int i = 0; i < 40; i++) {
        publisher.serve("/" + i, FeedText.lines(i, i + 1, "US", "City " + i));
        (i % 2 == 0 ? a : b)
            .api()
            .json("POST", "feeds", "{'url':'" + publisher.url("/" + i) + "'}")
            .expect(201);
      }
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> a.api().get("feeds?state=ok").each("id").size() == 40);
      assertThat(publisher.requests()).hasSize(40);

      // A stalled host gets four requests from both together.
      for (int i = 0; i < 10; i++) {
        publisher.stall("/" + i);
        (i % 2 == 0 ? a : b).api().post("feeds/" + (i + 1) + "/refresh").expect(202);
      }
      await().until(() -> publisher.requests().size() >= 44);
      a.api().send("DELETE", "feeds/40", "").expect(204);
      await()
          .atMost(Duration.ofSeconds(8))
          .until(() -> b.api().city(FeedText.address(39).toString()).equals("no-match"));
      assertThat(publisher.requests()).hasSize(44);
    }
  }

  @Test
  void aLookupOnlyReplicaNeedsOnlyReadAccess() {
    assertThatThrownBy(() -> TestService.start(database, "--geofeed.lookup-only=true").close())
        .hasStackTraceContaining("schema is missing");
    try (TestService full = TestService.start(database)) {
      new JdbcTemplate(database.dataSource())
          .execute(
              "CREATE ROLE reader LOGIN PASSWORD 'secret'; GRANT SELECT ON ALL TABLES IN SCHEMA public TO reader");
      try (TestService reader =
          TestService.start(
              new TestDatabase(database.url(), "reader", "secret"),
              "--geofeed.lookup-only=true",
              "--geofeed.admin.token=",
              "--geofeed.index.listen=false",
              "--geofeed.feeds[0].url=" + publisher.url("/ignored"))) {
        publisher.serve("/a", FEED);
        String feed = full.api().register(publisher.url("/a"));
        await().until(() -> reader.api().city("192.0.2.1").equals("Here"));
        reader.api().json("POST", "lookup", "[]").expect(200);
        reader.api().post(feed + "/refresh").expect(403, "lookup-only");
        reader.api().get("/login").expect(403);
        reader.api().get("feeds").expect(401);
        assertThat(full.api().get("feeds").each("id")).hasSize(1);
      }
    }
  }

  @Test
  void worksThroughATransactionPooler() throws IOException {
    Path folder = TestDatabase.temporaryFolder();
    URI server = URI.create(database.url().substring("jdbc:".length()));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String settings =
        """
        [databases]
        pooled = host=%s port=%d dbname=%s user=%s password=%s
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = any
        pool_mode = transaction
        default_pool_size = 3
        ignore_startup_parameters = extra_float_digits
        %s
        """
            .formatted(
                server.getHost(),
                server.getPort(),
                server.getPath().substring(1),
                database.username(),
                database.password(),
                port,
                System.getProperty("user.name").equals("root") ? "user = nobody" : "");
    Path log = folder.resolve("log");
    Process pooler =
        new ProcessBuilder(
                Programs.require("pgbouncer").toString(),
                Files.writeString(folder.resolve("pgbouncer.ini"), settings).toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await().untilAsserted(() -> assertThat(log).content().contains("process up"));
      TestDatabase pooled =
          new TestDatabase(
              "jdbc:postgresql://127.0.0.1:" + port + "/pooled?prepareThreshold=0", "any", "any");
      try (TestService a = TestService.start(pooled, "--geofeed.index.listen=false");
          TestService b = TestService.start(pooled)) {
        publisher.serve("/a", FEED);
        String feed = a.api().register(publisher.url("/a"));
        for (int i = 0; i < 8; i++) {
          String city = "City " + i;
          publisher.serve("/a", FEED.replace("Here", city));
          b.api().refresh(feed);
          await().until(() -> a.api().city("192.0.2.1").equals(city));
        }
      }
    } finally {
      pooler.destroy();
    }
  }

  @Test
  void historyAndTheAuditLogStayBounded() {
    try (TestService service =
        TestService.start(database, "--geofeed.keep.fetches=3", "--geofeed.keep.audit=2d")) {
      publisher.serve("/a", FEED);
      String feed = service.api().register(publisher.url("/a"));
      IntStream.range(0, 5).forEach(i -> service.api().refresh(feed));
      assertThat(service.api().get(feed + "/fetches").each("outcome"))
          .containsExactly("unchanged", "unchanged", "unchanged");
      service.clock().advance(Duration.ofDays(3));
      service.api().patch(feed, "{'priority':1}");
      assertThat(service.api().get("audit").each("action")).containsExactly("feed-changed");
    }
  }
}
