package io.geofeed.faults.injection;

import java.sql.SQLException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/**
 * Stops all claims between two transactions, so that no retry repairs what a fault left behind
 * before the test has seen it.
 */
final class ClaimGate {
  private final Semaphore turn = new Semaphore(1, true);
  private final AtomicBoolean closed = new AtomicBoolean();
  private volatile boolean inTransaction;

  /** These threads claim one at a time. */
  static boolean guards(Thread thread) {
    return Target.CLAIM.runsOn(thread) || thread.getName().equals("discovery scheduler");
  }

  /** Waits for a claim that is under way. */
  void close() {
    if (closed.compareAndSet(false, true)) {
      turn.acquireUninterruptibly();
    }
  }

  void open() {
    if (closed.compareAndSet(true, false)) {
      turn.release();
    }
  }

  /** Runs one statement of a claim. */
  <T> T pass(BaseConnection connection, Injector.Call<T> call) throws SQLException {
    if (!inTransaction) {
      turn.acquireUninterruptibly();
    }
    try {
      return call.run();
    } finally {
      inTransaction =
          !connection.isClosed() && connection.getTransactionState() != TransactionState.IDLE;
      if (!inTransaction) {
        turn.release();
      }
    }
  }
}
