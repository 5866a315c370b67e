package io.geofeed.web;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/**
 * Shares a resource, such as bytes of memory or slots, among transfers. One that finds no room
 * waits for it, and slow clients are evicted to make it. The newest waiter is served first, so that
 * a backlog of slow clients does not stand before a new one.
 */
public final class TransferBudget {
  private static final Duration MAX_WAIT = Duration.ofSeconds(10);
  private static final long RECHECK_MILLIS = 100;

  private final long capacity;
  private final String busyMessage;

  /** Oldest first. This and all other state is guarded by the budget's monitor. */
  private final Set<Permit> permits = new LinkedHashSet<>();

  private long used;
  private int waiters;
  private boolean recheckScheduled;

  public TransferBudget(long capacity, String busyMessage) {
    this.capacity = capacity;
    this.busyMessage = busyMessage;
  }

  /** Runs the work with an empty permit, which is given back when the work ends. */
  public Mono<Void> using(ServerHttpResponse response, Function<Permit, Mono<Void>> work) {
    return ClientTransfer.using(
        response, transfer -> Mono.using(() -> open(transfer), work, this::release));
  }

  synchronized Permit open(ClientTransfer transfer) {
    Permit permit = new Permit(transfer);
    permits.add(permit);
    return permit;
  }

  void release(Permit permit) {
    synchronized (this) {
      remove(permit);
    }
    rebalance();
  }

  /** One transfer's share. */
  public final class Permit {
    private final ClientTransfer transfer;
    private long held;
    private long wanted;
    private Sinks.@Nullable Empty<Void> waiter;

    private Permit(ClientTransfer transfer) {
      this.transfer = transfer;
    }

    public ClientTransfer transfer() {
      return transfer;
    }

    /** Completes once the share is this large, or fails with {@code busy}. */
    public Mono<Void> acquire(long amount) {
      Sinks.Empty<Void> granted = Sinks.empty();
      synchronized (TransferBudget.this) {
        if (!permits.contains(this)) {
          return Mono.error(busy());
        }
        if (fits(this, amount)) {
          hold(this, amount);
          return Mono.empty();
        }
        wanted = amount;
        waiter = granted;
        waiters++;
      }
      rebalance();
      return granted
          .asMono()
          .publishOn(Schedulers.parallel())
          .timeout(MAX_WAIT, Mono.error(TransferBudget.this::busy));
    }

    /** Sets the share without waiting. If that overdraws the budget, slow clients are evicted. */
    public void set(long amount) {
      synchronized (TransferBudget.this) {
        if (permits.contains(this)) {
          hold(this, amount);
        }
      }
      rebalance();
    }
  }

  /** A transfer that is alone may exceed the budget, so that none is too large ever to run. */
  private boolean fits(Permit permit, long amount) {
    return amount <= permit.held || used == permit.held || used - permit.held + amount <= capacity;
  }

  private void hold(Permit permit, long amount) {
    used += amount - permit.held;
    permit.held = amount;
  }

  private void remove(Permit permit) {
    permits.remove(permit);
    hold(permit, 0);
    stopWaiting(permit);
  }

  private void stopWaiting(Permit permit) {
    waiters -= permit.waiter == null ? 0 : 1;
    permit.waiter = null;
  }

  private boolean isShort() {
    return waiters > 0 || used > capacity;
  }

  /** Serves waiters and evicts until nothing more can be done, and looks again soon if need be. */
  private void rebalance() {
    List<Runnable> signals = new ArrayList<>();
    synchronized (this) {
      while (isShort()) {
        Permit next = newestWaiter();
        if (next != null && fits(next, next.wanted)) {
          signals.add(requireNonNull(next.waiter)::tryEmitEmpty);
          hold(next, next.wanted);
          stopWaiting(next);
        } else if (!evictSlowClient(signals) && (next == null || !breakDeadlock(next, signals))) {
          break;
        }
      }
      if (isShort() && !recheckScheduled) {
        recheckScheduled = true;
        Schedulers.parallel().schedule(this::recheck, RECHECK_MILLIS, TimeUnit.MILLISECONDS);
      }
    }
    // Outside the lock, because a signal runs its subscriber.
    signals.forEach(Runnable::run);
  }

  private void recheck() {
    synchronized (this) {
      recheckScheduled = false;
    }
    rebalance();
  }

  private @Nullable Permit newestWaiter() {
    return permits.stream()
        .filter(permit -> permit.waiter != null)
        .reduce((older, newer) -> newer)
        .orElse(null);
  }

  private boolean evictSlowClient(List<Runnable> signals) {
    Permit slow =
        permits.stream()
            .filter(permit -> permit.held > 0 && permit.waiter == null && permit.transfer.isSlow())
            .max(Comparator.comparingLong(permit -> permit.held))
            .orElse(null);
    if (slow != null) {
      remove(slow);
      signals.add(slow.transfer::abort);
    }
    return slow != null;
  }

  /** Refuses the oldest waiter if the other waiters' shares alone leave no room for the next. */
  private boolean breakDeadlock(Permit next, List<Runnable> signals) {
    List<Permit> waiting =
        permits.stream()
            .filter(permit -> permit != next && permit.held > 0 && permit.waiter != null)
            .toList();
    if (waiting.isEmpty()
        || waiting.stream().mapToLong(permit -> permit.held).sum() + next.wanted <= capacity) {
      return false;
    }
    Permit oldest = waiting.get(0);
    Sinks.Empty<Void> waiter = requireNonNull(oldest.waiter);
    remove(oldest);
    signals.add(() -> waiter.tryEmitError(busy()));
    return true;
  }

  private ServiceException busy() {
    return new ServiceException(ErrorCode.BUSY, busyMessage);
  }
}
