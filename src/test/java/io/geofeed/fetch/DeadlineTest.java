package io.geofeed.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.geofeed.testing.TestPublisher;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Publishers that are slow, and callers that give up. */
class DeadlineTest extends FetchFixture {
  private final ExecutorService callers = Executors.newCachedThreadPool();
  private final CountDownLatch dripping = new CountDownLatch(1);
  private final CountDownLatch dropped = new CountDownLatch(1);

  @AfterEach
  void stopCallers() {
    callers.shutdownNow();
  }

  @Test
  void silenceMeetsTheIdleTimeout() {
    publisher.stall("/a");
    fails(fetcher("idle-timeout", "300ms"), "/a", "timeout", "geofeed.fetch.idle-timeout");
  }

  @Test
  void theDeadlineCoversDns() {
    names =
        host -> {
          publisher.awaitClose();
          throw new UnknownHostException(host);
        };
    fails(fetcher("timeout", "100ms"), "/a", "timeout", "geofeed.fetch.timeout");
  }

  @ParameterizedTest
  @ValueSource(strings = {"timeout", "idle-timeout"})
  void aSilentHandshakeIsClosed(String setting) throws Exception {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "https://127.0.0.1:" + silent.getLocalPort();
      fails(fetcher(setting, "1s"), url, "timeout", "geofeed.fetch." + setting);
      silent.setSoTimeout(10_000);
      try (Socket socket = silent.accept()) {
        socket.setSoTimeout(10_000);
        socket.getInputStream().readAllBytes();
      } catch (SocketException reset) {
        assertThat(reset).hasMessageContaining("reset");
      }
    }
  }

  @Test
  void theDeadlineCoversADrippingBodyAfterARedirect() throws Exception {
    drip("/b");
    publisher.status("/a", 302, "Location", "/b");
    Fetcher fetcher = fetcher();
    fails(fetcher, "/warm-up", "http-status", "404");
    FetchRequest request = request("/a").withTimeout(Duration.ofSeconds(1));
    assertThat(assertThrows(FetchException.class, () -> fetcher.fetch(request)).code())
        .isEqualTo("timeout");
    assertThat(dropped.await(10, TimeUnit.SECONDS)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anInterruptOrCloseAborts(boolean interrupt) throws Exception {
    drip("/a");
    Fetcher fetcher = fetcher();
    Future<Boolean> stillInterrupted =
        callers.submit(
            () -> {
              assertThat(assertThrows(FetchException.class, () -> fetcher.fetch(request("/a"))))
                  .hasMessageContaining("was stopped");
              return Thread.interrupted();
            });
    assertThat(dripping.await(10, TimeUnit.SECONDS)).isTrue();
    if (interrupt) {
      callers.shutdownNow();
    } else {
      fetcher.close();
      assertThat(assertThrows(FetchException.class, () -> fetcher.fetch(request("/a"))))
          .hasMessageContaining("was stopped");
    }
    assertThat(stillInterrupted.get(10, TimeUnit.SECONDS)).isEqualTo(interrupt);
    assertThat(dropped.await(10, TimeUnit.SECONDS)).isTrue();
  }

  @Test
  void stalledCallersHoldUpNobody() throws Exception {
    publisher.stall("/stall");
    publisher.serve("/a", FEED);
    Fetcher fetcher = fetcher("timeout", "120s", "idle-timeout", "120s");
    assertThat(text(fetcher, "/a")).isEqualTo(FEED);
    for (int i = 0; i < 255; i++) {
      Future<?> unused = callers.submit(() -> text(fetcher, "/stall"));
    }
    await().atMost(Duration.ofSeconds(100)).until(() -> publisher.requests("/stall").size() == 255);
    assertThat(text(fetcher, "/a")).isEqualTo(FEED);
  }

  @Test
  void aKeptConnectionThatIsDroppedIsTriedOnceMore() throws Exception {
    publisher.handle(
        "/a",
        exchange -> {
          if (publisher.requests().size() != 1 && publisher.requests().size() != 3) {
            throw new IOException("Drop the connection");
          }
          TestPublisher.respond(exchange, 200, FEED.getBytes(UTF_8));
        });
    Fetcher fetcher = fetcher();
    assertThat(text(fetcher, "/a") + text(fetcher, "/a")).isEqualTo(FEED + FEED);
    fails(fetcher, "/a", "connection", "without answering");
    assertThat(publisher.requests()).hasSize(5);
  }

  private void drip(String path) {
    publisher.handle(
        path,
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write('#');
              exchange.getResponseBody().flush();
              dripping.countDown();
              TimeUnit.MILLISECONDS.sleep(20);
            }
          } catch (IOException | InterruptedException e) {
            dropped.countDown();
          }
        });
  }
}
