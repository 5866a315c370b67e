package io.geofeed.database;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.util.function.Supplier;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs work in one transaction, or as part of the one that the thread already has. */
@Component
public class TransactionRunner {
  /** In place of the pool's socket timeout: a statement over a large feed is silent for longer. */
  private static final int PATIENCE_MS = 120_000;

  private final TransactionTemplate template;
  private final JdbcTemplate jdbc;

  TransactionRunner(PlatformTransactionManager manager, JdbcTemplate jdbc) {
    this.template = new TransactionTemplate(manager);
    this.jdbc = jdbc;
  }

  public <T> T write(Supplier<T> work) {
    // A replica that freezes must not hold its locks for good.
    return begin("SET LOCAL idle_in_transaction_session_timeout = '30s'", work);
  }

  public void run(Runnable work) {
    write(
        () -> {
          work.run();
          return true;
        });
  }

  /** Reads from one snapshot of the database. */
  public <T> T snapshot(Supplier<T> work) {
    return begin("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY", work);
  }

  /** Runs the action once the thread's transaction has committed, and not if it rolls back. */
  public static void afterCommit(Runnable action) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            action.run();
          }
        });
  }

  private <T> T begin(String setUp, Supplier<T> work) {
    return requireNonNull(
        template.execute(
            status -> {
              if (status.isNewTransaction()) {
                jdbc.execute(setUp);
                jdbc.execute(
                    (Connection connection) -> {
                      connection.setNetworkTimeout(Runnable::run, PATIENCE_MS);
                      return true;
                    });
              }
              return work.get();
            }));
  }
}
