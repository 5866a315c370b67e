package io.geofeed.discovery;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.authority.ScopeUpdater;
import io.geofeed.database.ReplicaProperties;
import io.geofeed.database.Sql;
import io.geofeed.jobs.PollingLoop;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Runs discovery when it is due: read the dumps, then register, follow and retire feeds. */
@Component
@Order(3)
class DiscoveryJob implements ApplicationRunner, AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(DiscoveryJob.class);
  private static final Duration AFTER_TROUBLE = Duration.ofHours(6);

  private record Progress(DiscoveryRunRepository.Run run, String text) {}

  private record Changes(int registered, int retired, int leftOut) {}

  private final DiscoveryRunRepository runs;
  private final DumpRepository dumps;
  private final DiscoveredFeedRegistrar feeds;
  private final ScopeUpdater territories;
  private final AuditLog audit;
  private final DiscoveryProperties settings;
  private final ReplicaProperties replica;
  private final PollingLoop loop =
      new PollingLoop("discovery", Duration.ofSeconds(2), this::runIfDue);
  private final PollingLoop heartbeat =
      new PollingLoop("discovery heartbeat", Duration.ofMillis(500), this::beat);
  private volatile @Nullable Progress progress;

  DiscoveryJob(
      DiscoveryRunRepository runs,
      DumpRepository dumps,
      DiscoveredFeedRegistrar feeds,
      ScopeUpdater territories,
      AuditLog audit,
      DiscoveryProperties settings,
      ReplicaProperties replica) {
    this.runs = runs;
    this.dumps = dumps;
    this.feeds = feeds;
    this.territories = territories;
    this.audit = audit;
    this.settings = settings;
    this.replica = replica;
  }

  @Override
  public void run(ApplicationArguments arguments) {
    if (!replica.lookupOnly()) {
      loop.start();
      heartbeat.start();
    }
  }

  void wake() {
    loop.wake();
  }

  private void runIfDue() {
    DiscoveryRunRepository.Run run = runs.claim().orElse(null);
    if (run == null) {
      return;
    }
    try {
      reconcile(run, readDumps(run));
    } catch (CancellationException e) {
      log.info("Discovery was given up: {}", e.getMessage());
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!Sql.isOutage(e)) {
        runs.finish(run, 0, 0, "The run failed; the service's log has the cause.", AFTER_TROUBLE);
      }
      throw e;
    } finally {
      progress = null;
    }
  }

  /** Gives the number of dumps that could not be taken. */
  private int readDumps(DiscoveryRunRepository.Run run) {
    int failed = 0;
    for (int i = 0; i < settings.dumps().size(); i++) {
      String step = "Dump " + (i + 1) + " of " + settings.dumps().size() + ": ";
      if (!dumps.update(
          settings.dumps().get(i), run, text -> progress = new Progress(run, step + text))) {
        failed++;
      }
    }
    return failed;
  }

  private void reconcile(DiscoveryRunRepository.Run run, int failed) {
    progress = new Progress(run, "Registering feeds");
    Changes changes =
        territories.redraw(
            () -> dumps.keepOnly(settings.dumps()),
            map -> {
              int retired = feeds.retire(map);
              List<String> missing = feeds.unregistered(map);
              int registered = feeds.register(missing);
              return new Changes(registered, retired, missing.size() - registered);
            });
    finish(run, changes.registered(), changes.retired(), failed, changes.leftOut());
  }

  private void finish(
      DiscoveryRunRepository.Run run, int registered, int retired, int failed, int leftOut) {
    String problem = null;
    if (failed > 0) {
      problem =
          failed
              + " of "
              + settings.dumps().size()
              + " dumps could not be used; their last good copies stand.";
    } else if (leftOut > 0) {
      problem = leftOut + " feeds were not registered: geofeed.discovery.max-feeds is reached.";
    }
    Duration interval =
        failed > 0
            ? Collections.min(List.of(AFTER_TROUBLE, settings.interval()))
            : settings.interval();

    Duration untilNext = RegistryVerifier.unround(interval);
    String summary =
        registered
            + " registered, "
            + retired
            + " retired."
            + (problem == null ? "" : " " + problem);
    audit.record(Actor.DISCOVERY, "discovery-finished", null, summary);
    runs.finish(run, registered, retired, problem, untilNext);
    log.info("Discovery has finished: {}", summary);
  }

  private void beat() {
    Progress now = progress;
    if (now != null) {
      runs.renew(now.run(), now.text());
    }
  }

  @Override
  public void close() {
    loop.close();
    heartbeat.close();
  }
}
