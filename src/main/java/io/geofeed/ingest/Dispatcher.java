package io.geofeed.ingest;

import io.geofeed.database.ReplicaProperties;
import io.geofeed.database.Sql;
import io.geofeed.index.update.IndexUpdater;
import io.geofeed.jobs.Lease;
import io.geofeed.jobs.LeaseRepository;
import io.geofeed.jobs.PollingLoop;
import io.geofeed.jobs.WorkerProperties;
import io.geofeed.management.JobWaiter;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.annotation.Order;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Claims due feeds, runs each on a thread of its own, and keeps their leases alive. */
@Component
@Order(1)
public class Dispatcher implements ApplicationRunner, SmartLifecycle {
  private static final Logger log = LoggerFactory.getLogger(Dispatcher.class);

  /**
   * Work that has run for {@link #SLOW} is waiting for a slow host and costs only a thread, so it
   * gives up its place among the {@link #FAST_LIMIT}: slow hosts do not starve the others.
   */
  private static final Duration SLOW = Duration.ofSeconds(1);

  private static final Duration LONGEST_REST = Duration.ofMillis(100);
  private static final int FAST_LIMIT = 16;
  private static final int THREAD_LIMIT = 256;

  private record Work(Future<?> task, Lease lease) {}

  private final LeaseRepository leases;
  private final Pipeline pipeline;
  private final JobWaiter waiters;
  private final IndexUpdater index;
  private final PollingLoop claims =
      new PollingLoop("schedule", Duration.ofSeconds(1), this::claim);
  private final PollingLoop heartbeat;
  private final Map<UUID, Work> running = new ConcurrentHashMap<>();

  private final ExecutorService threads;
  private final boolean lookupOnly;
  private volatile boolean started;

  Dispatcher(
      LeaseRepository leases,
      Pipeline pipeline,
      JobWaiter waiters,
      IndexUpdater index,
      WorkerProperties settings,
      ReplicaProperties replica) {
    this.lookupOnly = replica.lookupOnly();
    this.leases = leases;
    this.pipeline = pipeline;
    this.waiters = waiters;
    this.index = index;
    this.heartbeat = new PollingLoop("heartbeat", settings.lease().dividedBy(6), this::beat);
    CustomizableThreadFactory factory = new CustomizableThreadFactory("feed-");
    factory.setDaemon(true);
    this.threads = Executors.newCachedThreadPool(factory);
  }

  public void wake() {
    claims.wake();
  }

  private void claim() throws InterruptedException {
    long began = System.nanoTime();

    long fast =
        running.values().stream().filter(work -> work.lease().age().compareTo(SLOW) < 0).count();
    int free = (int) Math.min(FAST_LIMIT - fast, THREAD_LIMIT - running.size());
    if (free > 0) {
      for (Lease lease : leases.claim(free)) {
        FutureTask<Boolean> task = new FutureTask<>(() -> work(lease), true);
        running.put(lease.token(), new Work(task, lease));
        threads.execute(task);
      }
      // A claim looks at every feed that is due. Resting lets the next one take several for its
      // cost.
      TimeUnit.NANOSECONDS.sleep(Math.min(2 * (System.nanoTime() - began), LONGEST_REST.toNanos()));
    }
  }

  private void work(Lease lease) {
    try {
      pipeline.run(lease);
    } catch (RuntimeException | Error e) {
      // The lease is left to run out, so that a sick database does not make us hammer the
      // publisher.
      if (e instanceof Lease.LostException || Sql.isOutage(e)) {
        log.info(
            "Work on feed {} was given up; it will be done again if it is due", lease.feedId());

      } else {
        log.error("Feed {} will be tried again when its lease runs out", lease.feedId(), e);
      }
    } finally {
      running.remove(lease.token());
      index.wake();
      waiters.wake();
      claims.wake();
    }
  }

  private void beat() {
    Map<UUID, Work> held = Map.copyOf(running);
    Set<UUID> renewed = held.isEmpty() ? Set.of() : leases.renew(held.keySet());
    held.forEach(
        (token, work) -> {
          if (!renewed.contains(token)) {
            running.remove(token);
            work.task().cancel(true);
          }
        });
  }

  @Override
  public void start() {
    started = true;
  }

  /** Begins once the index is loaded, since a publish asks how much room that has left. */
  @Override
  public void run(ApplicationArguments arguments) {
    if (!lookupOnly) {
      claims.start();
      heartbeat.start();
    }
  }

  /** Hands the work under way back, for another replica to take at once. */
  @Override
  public void stop() {
    started = false;
    claims.close();
    heartbeat.close();
    try {
      if (!running.isEmpty()) {
        leases.release(running.keySet());
      }
    } catch (DataAccessException e) {
      log.warn("Leases could not be released and will run out: {}", e.getMessage());
    }
    threads.shutdownNow();
  }

  @Override
  public boolean isRunning() {
    return started;
  }

  /** Outlives the web server, whose last requests may be waiting for this work. */
  @Override
  public int getPhase() {
    return 0;
  }
}
