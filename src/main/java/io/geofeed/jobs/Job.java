package io.geofeed.jobs;

import io.geofeed.common.Problem;
import java.time.Duration;

/** Background work that one replica does under a lease. */
public interface Job {
  JobKind kind();

  /** Computes outside any transaction, then commits once through the {@link LeaseFence}. */
  void run(Lease lease) throws Exception;

  /**
   * Stores whatever else a failed attempt changes, in the transaction that records the failure.
   *
   * @return how long the job is to wait before its next attempt
   */
  default Duration onFailure(Lease lease, JobFailure failure) {
    return Backoff.after(lease.attempt());
  }

  /** Notes an attempt whose lease expired, in the transaction that removes the lease. */
  default void onInterruption(JobId id, Problem problem) {}
}
