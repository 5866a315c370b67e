package io.geofeed.jobs;

import com.zaxxer.hikari.HikariDataSource;
import io.geofeed.database.TransactionRunner;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;

/** Runs a job's one transaction, which commits only while the job holds its lease, and ends it. */
@Component
public class LeaseFence {
  private final TransactionRunner transactions;
  private final LeaseRepository leases;
  private final AttemptRepository attempts;

  /** Commits may wait for locks, and must leave connections for heartbeats and requests. */
  private final Semaphore connections;

  LeaseFence(
      TransactionRunner transactions,
      LeaseRepository leases,
      AttemptRepository attempts,
      HikariDataSource pool) {
    this.transactions = transactions;
    this.leases = leases;
    this.attempts = attempts;
    this.connections = new Semaphore(Math.max(1, pool.getMaximumPoolSize() / 2), true);
  }

  /** Commits the work as the job's success. */
  public void commit(Lease lease, Runnable work) {
    fenced(
        lease,
        () -> {
          work.run();
          leases.end(lease);
          attempts.succeeded(lease.id());
        });
  }

  void commitFailure(Lease lease, Job job, JobFailure failure) {
    fenced(
        lease,
        () -> {
          Duration delay = job.onFailure(lease, failure);
          leases.end(lease);
          attempts.failed(lease.id(), failure.problem(), delay);
        });
  }

  private void fenced(Lease lease, Runnable work) {
    try {
      connections.acquire();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LeaseLostException();
    }
    try {
      transactions.run(
          () -> {
            leases.beginTransaction(lease);
            work.run();
          });
    } finally {
      connections.release();
    }
  }
}
