package io.geofeed.faults.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.database.embedded.EmbeddedPostgres;
import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Two replicas, their database, and a publisher whose feed names its version in every line. */
final class Deployment implements AutoCloseable {
  private static final int LINES = 20_000;

  /** Addresses from the feed's start to its end. */
  static final String PROBES =
      IntStream.rangeClosed(0, 10)
          .mapToObj(i -> FeedText.address(i * (LINES - 1) / 10).toString())
          .collect(Collectors.joining("\n"));

  final EmbeddedPostgres postgres;
  final TestPublisher publisher = TestPublisher.start();
  final List<Replica> replicas = new ArrayList<>();
  final TestDatabase database;
  private final String feed;

  /** The newest version that the publisher has served, and the oldest that a lookup may give. */
  volatile int offered;

  volatile int settled;

  Deployment(String lease) throws IOException {
    Path folder = TestDatabase.temporaryFolder();
    postgres = EmbeddedPostgres.open(folder.resolve("data"));
    database = new TestDatabase(postgres.url(), postgres.username(), postgres.password());
    // Both start, and migrate an empty database, at the same moment.
    for (String name : List.of("replica-a", "replica-b")) {
      replicas.add(
          new Replica(
              name, folder, TestService.arguments(database, "--geofeed.worker.lease=" + lease)));
    }
    try {
      replicas.forEach(Replica::awaitReady);
      offerNext();
      feed = replicas.get(0).api().register(publisher.url("/feed"));
      settle();
    } catch (RuntimeException | AssertionError e) {
      close();
      throw e;
    }
  }

  void offerNext() {
    int next = offered + 1;
    offered = next;
    publisher.serve("/feed", FeedText.lines(0, LINES, "US", "Version " + next));
  }

  void requestRefresh(Replica via) {
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> via.api().post(feed + "/refresh").status() == 202);
  }

  /** Waits until every undisturbed replica serves the newest version, and no work is left. */
  void settle() {
    for (Replica replica : replicas) {
      if (!replica.life.disturbed) {
        await()
            .atMost(Duration.ofSeconds(90))
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(20))
            .untilAsserted(
                () -> {
                  assertThat(version(replica.api().send("POST", "lookup", PROBES)))
                      .isEqualTo(offered);
                  Api.Reply state = replica.api().get(feed).expect(200);
                  assertThat(state.at("/activity") + " " + state.at("/state")).isEqualTo("idle ok");
                  assertThat(state.at("/entries")).isEqualTo(String.valueOf(LINES));
                });
      }
    }
    if (replicas.stream().noneMatch(replica -> replica.life.disturbed)) {
      settled = offered;
    }
  }

  /** The one version that all the answers of a batch come from. */
  static int version(Api.Reply batch) {
    List<String> cities = batch.expect(200).json().findValuesAsString("city");
    assertThat(cities).hasSize(11).containsOnly(cities.get(0));
    return version(cities.get(0));
  }

  static int version(String city) {
    return Integer.parseInt(city.replace("Version ", ""));
  }

  JdbcClient sql() {
    return JdbcClient.create(database.dataSource());
  }

  @Override
  public void close() throws IOException {
    replicas.forEach(Replica::close);
    publisher.close();
    postgres.close();
  }
}
