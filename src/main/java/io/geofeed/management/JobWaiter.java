package io.geofeed.management;

import io.geofeed.index.update.IndexUpdater;
import io.geofeed.jobs.PollingLoop;
import io.geofeed.schedule.ScheduleRepository;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Lets a request wait, without a thread, for a feed's work, on whichever replica that runs. */
@Component
public class JobWaiter implements AutoCloseable {
  private record Waiter(ScheduleRepository.Progress asked, CompletableFuture<Void> done) {}

  private final ScheduleRepository schedule;
  private final IndexUpdater index;
  private final Set<Waiter> waiting = ConcurrentHashMap.newKeySet();
  private final PollingLoop loop = new PollingLoop("waiters", Duration.ofMillis(200), this::check);

  JobWaiter(ScheduleRepository schedule, IndexUpdater index) {
    this.schedule = schedule;
    this.index = index;
    loop.start();
  }

  /** Completes once all work asked of the feed so far has ended, and this replica serves it. */
  Mono<Void> settled(long feedId) {
    return Flux.fromIterable(schedule.progress(List.of(feedId)))
        .flatMap(this::reached)
        .then(index.caughtUp());
  }

  private Mono<Void> reached(ScheduleRepository.Progress asked) {
    Waiter waiter = new Waiter(asked, new CompletableFuture<>());
    waiting.add(waiter);
    loop.wake();
    return Mono.fromFuture(waiter.done()).doFinally(signal -> waiting.remove(waiter));
  }

  public void wake() {
    loop.wake();
  }

  private void check() {
    List<Waiter> waiters = List.copyOf(waiting);
    if (waiters.isEmpty()) {
      return;
    }
    try {
      Map<Long, ScheduleRepository.Progress> progress =
          schedule.progress(waiters.stream().map(waiter -> waiter.asked().id()).toList()).stream()
              .collect(Collectors.toMap(ScheduleRepository.Progress::id, Function.identity()));
      for (Waiter waiter : waiters) {
        ScheduleRepository.Progress now = progress.get(waiter.asked().id());
        if (now == null || now.answers(waiter.asked())) {
          waiter.done().complete(null);
        }
      }
    } catch (DataAccessException e) {
      waiters.forEach(waiter -> waiter.done().completeExceptionally(e));
    }
  }

  @Override
  public void close() {
    loop.close();
  }
}
