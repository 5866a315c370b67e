package io.geofeed.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.RawClient;
import io.geofeed.testing.ServiceTestBase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients that stall or trickle keep nobody else out. */
class SlowClientTest extends ServiceTestBase {
  /** Near the limit, and with an answer that no socket buffer holds. */
  private static final String BATCH = ("x".repeat(79) + "\n").repeat(100_000);

  /** Together they send a tenth of the heap, which is more than batches may take. */
  private static final long CLIENTS = Runtime.getRuntime().maxMemory() / 10 / BATCH.length() + 1;

  private final List<RawClient> clients = new ArrayList<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

  private interface SocketAction {
    void take() throws IOException;
  }

  @AfterEach
  void hangUp() throws IOException {
    timer.shutdownNow();
    for (RawClient client : clients) {
      client.close();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1000})
  void slowReadersGiveWayToABatch(int bytesAtATime) throws IOException {
    for (int i = 0; i < CLIENTS; i++) {
      RawClient client = startBatch().write(BATCH);
      assertThat(client.status()).isEqualTo(200);
      repeat(() -> client.input().readNBytes(bytesAtATime));
    }
    assertThat(api.send("POST", "lookup", BATCH).expect(200).json()).hasSize(100_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "x"})
  void slowSendersGiveWayToABatch(String atATime) throws IOException {
    for (int i = 0; i < CLIENTS; i++) {
      RawClient client = startBatch().write(BATCH.substring(10_000));
      repeat(() -> client.write(atATime));
    }
    assertThat(api.send("POST", "lookup", BATCH).expect(200).json()).hasSize(100_000);
    assertThat(clients.get(0).status()).isEqualTo(408);
  }

  @Test
  void stalledExportsGiveWayToAnother() throws IOException {
    feed("/a", FeedText.lines(0, 5000, "US", "x".repeat(2000)));
    for (int i = 0; i < 4; i++) {
      RawClient client =
          connect().head("GET /api/v1/export.csv", "Authorization: Bearer " + Api.TOKEN);
      assertThat(client.status()).isEqualTo(200);
    }
    assertThat(api.get("export.csv").expect(200).text()).hasLineCount(5000);
  }

  @Test
  void exportsBeyondTheLimitTakeTurns() {
    feed("/a", FeedText.lines(0, 1000, "US", "x".repeat(2000)));
    List<CompletableFuture<Api.Reply>> replies =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> api.get("export.csv"), task -> new Thread(task).start()))
            .limit(10)
            .toList();
    replies.forEach(reply -> assertThat(reply.join().expect(200).text()).hasLineCount(1000));
  }

  private RawClient startBatch() throws IOException {
    return connect().head("POST /api/v1/lookup", "Content-Length: " + BATCH.length());
  }

  private RawClient connect() throws IOException {
    RawClient client = new RawClient(api);
    clients.add(client);
    return client;
  }

  /** Ten times a second, until the connection fails. */
  private void repeat(SocketAction step) {
    var unused =
        timer.scheduleWithFixedDelay(
            () -> {
              try {
                step.take();
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            },
            0,
            100,
            TimeUnit.MILLISECONDS);
  }
}
