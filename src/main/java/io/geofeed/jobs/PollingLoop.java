package io.geofeed.jobs;

import io.geofeed.database.Sql;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A background thread that repeats a step which needs the database. A step that fails is logged
 * once, however long the failure lasts, and is tried again.
 */
public final class PollingLoop implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(PollingLoop.class);

  /** One round of work. */
  public interface Step {
    void run() throws Exception;
  }

  private final Thread thread;
  private final Duration interval;
  private final Step step;
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile boolean closed;

  public PollingLoop(String name, Duration interval, Step step) {
    this.interval = interval;
    this.step = step;
    this.thread = new Thread(this::repeat, name);
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  /** Makes a round begin now, or as soon as the current one has ended. */
  public void wake() {
    wakeUps.release();
  }

  private void repeat() {
    boolean failing = false;
    while (!closed) {
      try {
        step.run();
        if (failing) {
          log.info("{} works again", thread.getName());
        }
        failing = false;
      } catch (Exception | OutOfMemoryError e) {
        if (!failing && !closed) {
          report(e);
        }
        failing = true;
      }
      try {
        if (wakeUps.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      } catch (InterruptedException e) {
        return;
      }
    }
  }

  private void report(Throwable failure) {
    if (Sql.isOutage(failure)) {
      log.warn("{} is waiting for the database: {}", thread.getName(), failure.getMessage());
    } else {
      log.error("{} failed, and will try again", thread.getName(), failure);
    }
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    try {
      thread.join(2000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
