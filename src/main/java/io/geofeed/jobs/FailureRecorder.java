package io.geofeed.jobs;

import io.geofeed.common.PlainText;
import io.geofeed.database.DatabaseFailure;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.springframework.stereotype.Component;

/** Leaves the trace of a failed attempt: in the database, in the log, and in a metric. */
@Component
class FailureRecorder {
  private static final Logger log = LoggerFactory.getLogger(FailureRecorder.class);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(50);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(1);

  private final LeaseFence fence;
  private final JobMetrics metrics;
  private final Duration leaseDuration;

  FailureRecorder(LeaseFence fence, JobMetrics metrics, WorkerProperties properties) {
    this.fence = fence;
    this.metrics = metrics;
    this.leaseDuration = properties.lease();
  }

  /**
   * Where nothing can be written, it tries for as long as a lease lasts. After that the lease
   * expires, which shows as a failure too, and the back-off that the claim set applies.
   *
   * @throws LeaseLostException if the job is another's by now, or had committed after all
   */
  void record(Lease lease, Job job, Throwable cause) throws InterruptedException {
    JobFailure failure = JobFailure.of(cause);
    boolean stored = tryToStore(lease, job, failure);
    report(lease, failure, cause);
    Duration giveUpAt = lease.age().plus(leaseDuration);
    for (long pause = FIRST_PAUSE.toMillis();
        !stored;
        pause = Math.min(2 * pause, LONGEST_PAUSE.toMillis())) {
      if (lease.age().compareTo(giveUpAt) > 0) {
        log.error(
            "The failure of the {} cannot be stored. It is tried again once its lease has expired",
            lease.id());
        return;
      }
      Thread.sleep(pause);
      stored = tryToStore(lease, job, failure);
    }
  }

  /** Logs and counts an attempt whose lease expired. */
  void reportInterruption(JobId id) {
    log.warn("The {} did not end before its lease expired, and will be tried again", id);
    metrics.failed(id.kind());
  }

  private boolean tryToStore(Lease lease, Job job, JobFailure failure) {
    try {
      fence.commitFailure(lease, job, failure);
      return true;
    } catch (LeaseLostException e) {
      throw e;
    } catch (RuntimeException e) {
      log.atLevel(DatabaseFailure.of(e) == null ? Level.ERROR : Level.DEBUG)
          .setCause(e)
          .log("The failure of the {} was not stored", lease.id());
      return false;
    }
  }

  private void report(Lease lease, JobFailure failure, Throwable cause) {
    DatabaseFailure database = DatabaseFailure.of(cause);
    boolean explained = failure.expected() || (database != null && database.isServerCondition());
    log.atLevel(failure.expected() ? Level.WARN : Level.ERROR)
        .setCause(explained ? null : cause)
        .log(
            "The {} failed, at attempt {}: {} [{}]",
            lease.id(),
            lease.attempt(),
            PlainText.oneLine(failure.problem().message()),
            failure.problem().code());
    if (!failure.expected()) {
      metrics.failed(lease.id().kind());
    }
  }
}
