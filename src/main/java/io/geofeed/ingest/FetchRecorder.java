package io.geofeed.ingest;

import io.geofeed.common.Problem;
import io.geofeed.common.TempFile;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedUrl;
import io.geofeed.feed.content.AwaitingFileRepository;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.jobs.AttemptRepository;
import io.geofeed.jobs.JobFailure;
import io.geofeed.jobs.Lease;
import io.geofeed.schedule.FetchHistoryRepository;
import io.geofeed.schedule.FetchOutcome;
import io.geofeed.schedule.ScheduleRepository;
import java.nio.charset.Charset;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Carries one fetch over to the next: its validators, the schedule, and the history. */
@Component
class FetchRecorder {
  private final ScheduleRepository schedule;
  private final FetchHistoryRepository history;
  private final AttemptRepository attempts;
  private final AwaitingFileRepository awaiting;

  FetchRecorder(
      ScheduleRepository schedule,
      FetchHistoryRepository history,
      AttemptRepository attempts,
      AwaitingFileRepository awaiting) {
    this.schedule = schedule;
    this.history = history;
    this.attempts = attempts;
    this.awaiting = awaiting;
  }

  FetchRequest nextRequest(FeedRegistration feed) {
    ScheduleRepository.CacheState cached = schedule.cacheState(feed.id());
    return FetchRequest.of(FeedUrl.resolve(feed.settings().url()))
        .withValidators(cached.validators());
  }

  void notModified(Lease lease, FetchResult response) {
    awaiting.remove(lease.feedId());
    schedule.succeeded(lease, response);
    history.record(lease.feedId(), lease.age(), FetchOutcome.NOT_MODIFIED, null, null);
  }

  void fetched(Lease lease, FetchResult response, VersionPublisher.Offer offer) {
    awaiting.remove(lease.feedId());
    history.record(lease.feedId(), lease.age(), offer.outcome(), response.body(), offer.problem());
    if (offer.problem() == null) {
      schedule.succeeded(lease, response);
    } else {
      // A file caught while it is written can have the date of the finished one.
      schedule.forgetValidators(lease.feedId());
      schedule.publisherFailed(lease, null);
    }
    if (offer.outcome() == FetchOutcome.PUBLISHED) {
      // The file that another job failed on may just have been replaced.
      attempts.retryNow(lease.feedId());
    }
  }

  /** The download has to wait for the registries, which are down if there is an {@code outage}. */
  void deferred(Lease lease, TempFile body, @Nullable Charset charset, @Nullable Problem outage) {
    awaiting.put(lease.feedId(), body, charset);
    schedule.deferred(lease);
    history.record(
        lease.feedId(),
        lease.age(),
        outage == null ? FetchOutcome.DEFERRED : FetchOutcome.FAILED,
        body,
        outage);
  }

  void failed(Lease lease, JobFailure failure) {
    Problem problem = failure.problem();
    history.record(lease.feedId(), lease.age(), FetchOutcome.FAILED, null, problem);
    if (failure.expected()) {
      schedule.publisherFailed(lease, failure.retryAfter());
    } else {
      schedule.serviceFailed(lease);
    }
  }

  void interrupted(long feedId, Problem problem) {
    history.record(feedId, Duration.ZERO, FetchOutcome.FAILED, null, problem);
  }
}
