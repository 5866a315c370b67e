package io.geofeed.ingest;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.PlainText;
import io.geofeed.common.Problem;
import io.geofeed.common.TempFile;
import io.geofeed.database.Sql;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.FeedUrl;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.feed.content.ParseRules;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.jobs.Lease;
import io.geofeed.jobs.LeaseRepository;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.schedule.FetchHistoryRepository;
import io.geofeed.schedule.ScheduleRepository;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** From a due feed to a published version: fetch, read, authorise, review, publish. */
@Component
class Pipeline {
  private static final Logger log = LoggerFactory.getLogger(Pipeline.class);

  private final FeedRepository feeds;
  private final FeedFileRepository files;
  private final Fetcher fetcher;
  private final ParseRulesFactory rulebook;
  private final ParseLimiter readingRoom;
  private final VersionPublisher publisher;
  private final LeaseRepository leases;
  private final ScheduleRepository schedule;
  private final RegistryStep registry;
  private final FetchHistoryRepository history;

  Pipeline(
      FeedRepository feeds,
      FeedFileRepository files,
      Fetcher fetcher,
      ParseRulesFactory rulebook,
      ParseLimiter readingRoom,
      VersionPublisher publisher,
      LeaseRepository leases,
      ScheduleRepository schedule,
      FetchHistoryRepository history,
      RegistryStep registry) {
    this.registry = registry;
    this.history = history;
    this.feeds = feeds;
    this.files = files;
    this.fetcher = fetcher;
    this.rulebook = rulebook;
    this.readingRoom = readingRoom;
    this.publisher = publisher;
    this.leases = leases;
    this.schedule = schedule;
  }

  /** Does the lease's work. Whatever goes wrong, the last good version stays in service. */
  void run(Lease lease) {
    try {
      Feed feed = feeds.find(lease.feedId()).orElseThrow(Lease.LostException::new);
      switch (lease.job()) {
        case FETCH -> refresh(lease, feed);
        case APPLY_SETTINGS -> applySettings(lease, feed);
      }
    } catch (FetchException e) {

      fail(lease, new Problem(e.code(), requireNonNull(e.getMessage())), e.retryAfter());
    } catch (RegistryUnavailableException e) {
      fail(lease, e.problem(), e.retryAfter());
    } catch (UnusableFileException e) {
      fail(lease, e.problem(), null);
    } catch (Lease.LostException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (Sql.isOutage(e) || Thread.currentThread().isInterrupted()) {
        // Not the feed's fault: it stays due.
        throw new Lease.LostException();
      }
      log.error("Feed {} could not be processed", lease.feedId(), e);
      fail(
          lease,
          new Problem(
              "internal-error", "The service could not process the file; its log has the cause."),
          null);
    }
  }

  private void refresh(Lease lease, Feed feed)
      throws FetchException, IOException, RegistryUnavailableException {
    ScheduleRepository.Cached cached = schedule.cached(feed.id());
    FetchRequest request =
        FetchRequest.of(FeedUrl.resolve(feed.settings().url()))
            .withValidators(cached.etag(), cached.lastModified());
    try (FetchResult result = fetcher.fetch(request)) {
      TempFile body = result.body();
      if (body == null) {
        leases.commit(
            lease,
            () -> {
              schedule.succeeded(lease, result);
              history.record(lease, FetchHistoryRepository.Outcome.NOT_MODIFIED, null, null);
            });
        return;
      }
      String stamp = rulebook.rules(feed.settings(), result.charset()).stamp();
      Optional<FeedFile> known =
          files.find(feed.id(), body).filter(file -> file.readWith().equals(stamp));
      if (known.isPresent()) {
        leases.commit(lease, () -> offer(lease, feeds.get(feed.id()), known.get().id(), result));
        return;
      }
      registry.beforeReading(feed, body, result.charset());
      ParseRules rules = rulebook.rules(feed.settings(), result.charset());
      readingRoom.readUsable(
          body,
          rules,
          reading ->
              leases.commit(
                  lease,
                  () -> {
                    long fileId = files.store(feed.id(), body);
                    Feed current = feeds.get(feed.id());
                    publisher.save(current, fileId, reading, rules);
                    offer(lease, current, fileId, result);
                  }));
    }
  }

  private void offer(Lease lease, Feed feed, long fileId, FetchResult result) {
    FeedFile file = files.get(fileId);
    history.record(lease, publisher.offer(feed, file), result.body(), file.problem());
    if (file.problem() == null) {
      schedule.succeeded(lease, result);
    } else {
      // A file caught while it is written can have the date of the finished one.
      schedule.forgetValidators(lease.feedId());
      schedule.failed(lease, null, null);
    }
  }

  /**
   * Reads again one stored file whose rules have changed; the feed stays due until none is left.
   * One file to a lease keeps one reading in memory.
   */
  private void applySettings(Lease lease, Feed feed)
      throws IOException, RegistryUnavailableException {
    registry.recheck(feed);
    for (FeedFile file : files.inUse(feed.id())) {
      ParseRules rules = rulebook.rules(feed.settings(), file.responseCharset());
      if (!file.readWith().equals(rules.stamp())) {
        try (TempFile body = files.restore(file)) {
          readingRoom.readUsable(
              body,
              rules,
              reading ->
                  leases.commit(
                      lease,
                      () -> publisher.save(feeds.get(feed.id()), file.id(), reading, rules)));
        }
        return;
      }
    }
    leases.commit(
        lease,
        () -> {
          publisher.reconsider(feed.id());
          schedule.settingsApplied(lease, null);
        });
  }

  private void fail(Lease lease, Problem problem, @Nullable Duration retryAfter) {
    if (Thread.currentThread().isInterrupted()) {
      throw new Lease.LostException();
    }
    leases.commit(
        lease,
        () -> {
          switch (lease.job()) {
            case FETCH -> {
              schedule.failed(lease, problem, retryAfter);
              history.record(lease, FetchHistoryRepository.Outcome.FAILED, null, problem);
            }
            case APPLY_SETTINGS -> {
              // The next fetch then reads the file under the new settings.
              schedule.forgetValidators(lease.feedId());
              schedule.settingsApplied(lease, problem);
            }
          }
        });
    log.warn(
        "Feed {} is failing: {} [{}]",
        lease.feedId(),
        PlainText.oneLine(problem.message()),
        problem.code());
  }
}
