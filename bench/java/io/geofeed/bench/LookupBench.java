package io.geofeed.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.format.Location;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.program.Nginx;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lookups, memory and exports beside nginx's geo module, which has the same prefixes. */
final class LookupBench {
  private static final int BATCH = 10_000;

  private final Path folder;
  private final Dataset data = Dataset.standard();
  private final Map<IpAddress, String> cities = data.sample(100_000);
  private final List<IpAddress> addresses = List.copyOf(cities.keySet());
  private final Wrk theirs;

  private LookupBench(Path folder) throws IOException {
    this.folder = folder;
    theirs = new Wrk(folder, 64, addresses.stream().map(address -> "/?ip=" + address));
  }

  static void run(Path folder) throws Exception {
    new LookupBench(folder).run();
  }

  private void run() throws Exception {
    try (TestPublisher publisher = TestPublisher.start();
        Service service = new Service(folder, "512m", "--geofeed.trusted-proxies=127.0.0.1")) {
      // One entry has the service load all that it needs whatever the size of its index.
      publisher.serve("/first", "192.0.2.0/24,US,US-AL,Alabaster,\n");
      service.api.register(publisher.url("/first"));
      service.restart();
      long emptyHeap = service.liveHeap();
      service.load(data.publish(publisher, "/"), data.size());
      writeGeoFile();

      Wrk cold = Wrk.singleLookups(folder, addresses);
      Wrk warm = Wrk.singleLookups(folder, addresses);
      Wrk forwardAuthWarmUp = Wrk.forwardAuth(folder, addresses);
      Wrk forwardAuth = Wrk.forwardAuth(folder, addresses);
      Wrk changing = Wrk.singleLookups(folder, addresses);
      Wrk batches = Wrk.batchLookups(folder, addresses, BATCH);
      Wrk warmUp = Wrk.batchLookups(folder, addresses, BATCH);
      Samples nginxLoad = new Samples();
      Samples nginxMemory = new Samples();
      Samples memory = new Samples();
      Samples perPrefix = new Samples();
      Samples publishes = new Samples();
      Map<String, Samples> exports = new LinkedHashMap<>();
      for (int round = 0; round < Bench.ROUNDS; round++) {
        service.restart();
        cold.run(service.api);
        long start = System.nanoTime();
        try (Nginx nginx = startNginx()) {
          nginxLoad.add((System.nanoTime() - start) / 1e9);
          addresses
              .subList(0, 500)
              .forEach(
                  address ->
                      assertThat(nginx.api().get("/?ip=" + address).at("/city"))
                          .isEqualTo(cities.get(address)));
          theirs.run(nginx.api());
          nginxMemory.add(megabytes(nginx.process()));
        }
        warm.run(service.api);
        memory.add(megabytes(service.process()));
        perPrefix.add((double) (service.liveHeap() - emptyHeap) / data.size());
        forwardAuthWarmUp.run(service.api);
        forwardAuth.run(service.api);
        service.check(cities);
        warmUp.run(service.api);
        batches.run(service.api);
        publishes.add(whileRepublishing(service, publisher, () -> changing.run(service.api)));
        for (String format : List.of("csv", "jsonl", "mmdb")) {
          exports
              .computeIfAbsent(format, key -> new Samples())
              .time(
                  () ->
                      Shell.run(
                          "curl",
                          "-fsS",
                          "-o",
                          folder.resolve("export").toString(),
                          "-H",
                          "Authorization: Bearer " + Api.TOKEN,
                          service.api.url("export." + format)));
        }
      }
      theirs.rates.print("nginx, requests/s");
      warm.rates.print("Single lookups, requests/s");
      warm.rates.over(theirs.rates).printAtLeast("  ratio", 1);
      theirs.p99.print("nginx, p99 ms");
      warm.p99.print("Single lookups, p99 ms");
      warm.p99.over(theirs.p99).printAtMost("  ratio", 2);
      forwardAuth.rates.print("Forward auth, requests/s");
      forwardAuth.rates.over(warm.rates).printAtLeast("  ratio to single lookups", 0.8);
      changing.rates.print("While feeds are republished, requests/s");
      changing.p99.print("  p99 ms");
      publishes.print("  versions published meanwhile");
      cold.rates.over(warm.rates).printAtLeast("Straight after ready, share of the warm rate", 0.5);
      batches.rates.times(BATCH).print("Batches of 10,000, addresses/s");
      batches.rates.times(BATCH).over(theirs.rates).printAtLeast("  ratio to nginx", 15);
      perPrefix.printAtMost("Index, bytes a prefix", 64);
      memory.print("The whole process, MB");
      nginxMemory.print("nginx, MB");
      nginxLoad.print("nginx's load, s");
      exports.forEach(
          (format, seconds) ->
              seconds.over(nginxLoad).printAtMost("Export as " + format + ", ratio to that", 10));
    }
  }

  /** Gives the number of versions that were published during the work. */
  private int whileRepublishing(Service service, TestPublisher publisher, Samples.Task work)
      throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Integer> publishing =
        CompletableFuture.supplyAsync(
            () -> {
              int count = 0;
              for (; !done.get(); count++) {
                int feed = count % data.feeds.size();
                publisher.serve(
                    "/" + feed,
                    data.csv(feed) + "198.51.100.0/24,US,,City " + System.nanoTime() + ",\n");
                assertThat(service.api.refresh("feeds/" + (feed + 2)).at("/state")).isEqualTo("ok");
              }
              return count;
            });
    try {
      work.run();
    } finally {
      done.set(true);
    }
    return publishing.join();
  }

  /** nginx answers with the location alone, which is half of what Geofeed sends. */
  private void writeGeoFile() throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve("geo.conf"))) {
      for (Map<Prefix, Location> feed : data.feeds) {
        for (Map.Entry<Prefix, Location> entry : feed.entrySet()) {
          Location at = entry.getValue();
          out.write(
              entry.getKey()
                  + " '\"country\":\""
                  + at.country()
                  + "\",\"region\":\""
                  + at.region()
                  + "\",\"city\":\""
                  + at.city()
                  + "\"';\n");
        }
      }
    }
  }

  private Nginx startNginx() throws IOException {
    return new Nginx(
        folder,
        "",
        "geo $arg_ip $place { include geo.conf; }",
        "default_type application/json; location / { return 200 '{\"ip\":\"$arg_ip\",$place}'; }");
  }

  /** Of a process and its children, counting the pages that they share once. */
  private static double megabytes(ProcessHandle root) throws IOException {
    long kilobytes = 0;
    for (ProcessHandle process : Stream.concat(Stream.of(root), root.descendants()).toList()) {
      kilobytes +=
          Pattern.compile("(?m)^Pss: +(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/smaps_rollup")))
              .results()
              .mapToLong(match -> Long.parseLong(match.group(1)))
              .sum();
    }
    return kilobytes / 1024.0;
  }
}
