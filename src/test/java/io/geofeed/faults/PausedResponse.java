package io.geofeed.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.TestPublisher;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;

/** Keeps a job in the middle of a request until the test resumes it. */
final class PausedResponse {
  private final CountDownLatch requested = new CountDownLatch(1);
  private final CountDownLatch resumed = new CountDownLatch(1);

  PausedResponse(TestPublisher server, String path, int status, String body) {
    server.handle(
        path,
        exchange -> {
          requested.countDown();
          try {
            resumed.await();
          } catch (InterruptedException e) {
            throw new IOException(e);
          }
          TestPublisher.respond(exchange, status, body.getBytes(UTF_8));
        });
  }

  void awaitRequest() {
    await().until(() -> requested.getCount() == 0);
  }

  void resume() {
    resumed.countDown();
  }
}
