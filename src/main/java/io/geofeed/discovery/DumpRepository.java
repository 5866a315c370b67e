package io.geofeed.discovery;

import io.geofeed.database.Sql;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.FeedUrl;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryObjectRepository;
import io.geofeed.registry.dump.DumpReader;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Fetches dumps and stores their references. A dump that is in any doubt changes nothing. */
@Repository
class DumpRepository {
  private static final long MAX_BYTES = 4L << 30;
  private static final Duration TIMEOUT = Duration.ofHours(2);

  /** All the dumps' references are in memory together, at about 500 bytes each. */
  private static final long MAX_REFERENCES = Runtime.getRuntime().maxMemory() / 1500;

  /** With fewer references than this, losing half of them is no sign of damage. */
  private static final int MANY_REFERENCES = 20;

  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final Fetcher fetcher;
  private final RegistryObjectRepository objects;
  private final DiscoveryRunRepository runs;
  private final Clock clock;

  DumpRepository(
      JdbcClient jdbc,
      TransactionRunner transactions,
      Fetcher fetcher,
      RegistryObjectRepository objects,
      DiscoveryRunRepository runs,
      Clock clock) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.fetcher = fetcher;
    this.objects = objects;
    this.runs = runs;
    this.clock = clock;
  }

  DiscoveryStatus.Dump get(String url) {
    return jdbc.sql("SELECT * FROM registry_dump WHERE url = ?")
        .param(url)
        .query(DiscoveryStatus.Dump.class)
        .optional()
        .orElse(new DiscoveryStatus.Dump(url, null, 0, 0, 0, 0, null, null, null));
  }

  /** Whether the dump could be taken, or had not changed. */
  boolean update(String url, DiscoveryRunRepository.Run run, Consumer<String> progress) {
    jdbc.sql("INSERT INTO registry_dump (url) VALUES (?) ON CONFLICT DO NOTHING")
        .param(url)
        .update();
    DiscoveryStatus.Dump before = get(url);
    progress.accept("downloading");
    FetchRequest request =
        FetchRequest.of(FeedUrl.resolve(url))
            .withAccept("*/*")
            .withValidators(before.etag(), before.lastModified())
            .withMaxBytes(MAX_BYTES)
            .withTimeout(TIMEOUT);
    String problem = null;
    try (FetchResult result = fetcher.fetch(request)) {
      if (result.body() != null) {
        ReferenceCollector found =
            new ReferenceCollector(MAX_REFERENCES - referencesBesides(url), progress);
        DumpReader.Totals totals = DumpReader.read(result.body().path(), url, found);
        problem = doubt(before, totals, found.objects, run.acceptShrink());
        if (problem == null) {
          transactions.run(() -> store(url, result, totals, found.objects, run));
        }
      }
    } catch (FetchException | ReferenceCollector.FullException e) {
      problem = e.getMessage();
    } catch (IOException e) {
      problem =
          "The dump is cut short or damaged"
              + (e.getMessage() == null ? "" : ": " + e.getMessage());
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The service is stopping");
    }
    jdbc.sql("UPDATE registry_dump SET problem = ? WHERE url = ?")
        .param(problem)
        .param(url)
        .update();
    return problem == null;
  }

  private static @Nullable String doubt(
      DiscoveryStatus.Dump before,
      DumpReader.Totals totals,
      List<RegistryObject> found,
      boolean acceptShrink) {
    if (totals.objects() == 0) {
      return "The dump has no address objects";
    }
    boolean shrunk =
        2 * totals.objects() < before.objects()
            || (before.referring() >= MANY_REFERENCES && 2 * referring(found) < before.referring());
    return !shrunk || acceptShrink
        ? null
        : String.format(
            Locale.ROOT,
            "%s: %,d objects and %,d references, against %,d and %,d. If that is right, run discovery with acceptShrink",
            DiscoveryStatus.SHRUNK,
            totals.objects(),
            referring(found),
            before.objects(),
            before.referring());
  }

  private void store(
      String url,
      FetchResult result,
      DumpReader.Totals totals,
      List<RegistryObject> found,
      DiscoveryRunRepository.Run run) {
    objects.replaceDump(url, found);
    jdbc.sql(
            "UPDATE registry_dump SET etag = ?, last_modified = ?, read_at = ?, objects = ?, referring = ?, flawed = ?, skipped = ? WHERE url = ?")
        .param(result.etag())
        .param(result.lastModified())
        .params(
            Sql.time(clock.instant()),
            totals.objects(),
            referring(found),
            found.size() - referring(found),
            totals.skipped(),
            url)
        .update();
    runs.requireHeld(run);
  }

  /** Forgets the dumps that are no longer configured. */
  void keepOnly(List<String> urls) {
    jdbc.sql("DELETE FROM registry_dump WHERE url <> ALL (?::text[]) RETURNING url")
        .param(Sql.array(urls))
        .query(String.class)
        .set()
        .forEach(gone -> objects.replaceDump(gone, List.of()));
  }

  private long referencesBesides(String url) {
    return jdbc.sql("SELECT coalesce(sum(referring + flawed), 0) FROM registry_dump WHERE url <> ?")
        .param(url)
        .query(Long.class)
        .single();
  }

  private static long referring(List<RegistryObject> found) {
    return found.stream().filter(object -> object.url() != null).count();
  }
}
