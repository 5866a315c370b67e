package io.geofeed.jobs;

import io.geofeed.database.DatabaseFailure;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A background thread that repeats a step. Whatever the step throws, it is tried again; a failure
 * is logged when it begins, when its cause changes, and every ten minutes while it lasts.
 */
public final class PollingLoop implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(PollingLoop.class);
  private static final Duration REMINDER = Duration.ofMinutes(10);

  /** One round of work. */
  public interface Step {
    void run() throws Exception;
  }

  private final Thread thread;
  private final Duration interval;
  private final Step step;
  private final Semaphore wakeUps = new Semaphore(0);
  private volatile boolean closed;
  private @Nullable String reportedCause;
  private long reportedAtNanos;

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
    while (!closed) {
      try {
        step.run();
        if (reportedCause != null) {
          log.info("{} works again", thread.getName());
        }
        reportedCause = null;
      } catch (Exception | Error e) {
        report(e);
      }
      try {
        if (wakeUps.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
          wakeUps.drainPermits();
        }
      } catch (InterruptedException e) {
        log.debug("{} was interrupted", thread.getName());
      }
    }
  }

  private void report(Throwable failure) {
    DatabaseFailure database = DatabaseFailure.of(failure);
    String cause =
        database == null
            ? failure.getClass().getName()
            : database.isOutage() ? "outage" : database.state();
    if (closed
        || (cause.equals(reportedCause)
            && System.nanoTime() - reportedAtNanos < REMINDER.toNanos())) {
      return;
    }
    reportedCause = cause;
    reportedAtNanos = System.nanoTime();
    if (database != null && database.isOutage()) {
      log.warn("{} is waiting for the database: {}", thread.getName(), database);
    } else if (database != null && database.isServerCondition()) {
      log.error("{} failed, and will try again. The database says: {}", thread.getName(), database);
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
