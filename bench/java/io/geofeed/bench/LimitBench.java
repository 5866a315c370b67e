package io.geofeed.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.ip.IpAddress;
import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestPublisher;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;

/** Input past each limit, while lookups go on. */
final class LimitBench {
  private LimitBench() {}

  static void run(Path folder) throws Exception {
    Dataset data = Dataset.standard();
    Map<IpAddress, String> cities = data.sample(100_000);
    try (TestPublisher publisher = TestPublisher.start();
        Service service = new Service(folder, "512m")) {
      service.load(data.publish(publisher, "/"), data.size());
      Api api = service.api;
      publisher.serve(
          "/bomb", FeedText.gzip(1000, n -> "#".repeat(1 << 20)), "Content-Encoding", "gzip");
      publisher.serve(
          "/heavy",
          FeedText.gzip(5000, n -> FeedText.lines(n * 1000, (n + 1) * 1000, "US", "")),
          "Content-Encoding",
          "gzip");
      Map<String, Samples.Task> abuses = new LinkedHashMap<>();
      abuses.put(
          "A batch of 100,001 addresses",
          () -> api.send("POST", "lookup", "192.0.2.1\n".repeat(100_001)).expect(413));
      abuses.put("A batch of 1 GB", () -> assertRefused(api, "lookup"));
      abuses.put("A file of 1 GB to validate", () -> assertRefused(api, "validate"));
      abuses.put("JSON of 1 GB", () -> assertRefused(api, "feeds"));
      abuses.put("A feed that inflates to 1 GB", () -> assertTooLarge(api, publisher.url("/bomb")));
      abuses.put("A feed of 5 million lines", () -> assertTooLarge(api, publisher.url("/heavy")));

      Wrk lookups = Wrk.singleLookups(folder, cities.keySet());
      AtomicBoolean done = new AtomicBoolean();
      FutureTask<Boolean> load =
          new FutureTask<>(
              () -> {
                while (!done.get()) {
                  lookups.run(api);
                }
                return true;
              });
      new Thread(load).start();
      try {
        for (Map.Entry<String, Samples.Task> abuse : abuses.entrySet()) {
          Samples seconds = new Samples();
          for (int round = 0; round < Bench.ROUNDS; round++) {
            seconds.time(abuse.getValue());
          }
          seconds.print(abuse.getKey() + ", refused in s");
        }
      } finally {
        done.set(true);
      }
      load.get();
      service.check(cities);
      lookups.rates.print("Lookups meanwhile, with no error, requests/s");
      lookups.p99.print("  p99 ms");
    }
  }

  /** Sends without waiting for 100 Continue, and stops once the answer has come. */
  private static void assertRefused(Api api, String route) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), api.port())) {
      String head =
          "POST /api/v1/"
              + route
              + " HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer "
              + Api.TOKEN
              + "\r\nContent-Type: application/json\r\nContent-Length: "
              + (1 << 30)
              + "\r\n\r\n";
      socket.getOutputStream().write(head.getBytes(UTF_8));
      byte[] spaces = " ".repeat(1 << 16).getBytes(UTF_8);
      for (int i = 0; i < 1 << 14 && socket.getInputStream().available() == 0; i++) {
        socket.getOutputStream().write(spaces);
      }
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 413");
    }
  }

  private static void assertTooLarge(Api api, String url) {
    String feed = api.register(url);
    assertThat(api.get(feed).at("/lastError/code")).isEqualTo("too-large");
    api.send("DELETE", feed, "").expect(204);
  }
}
