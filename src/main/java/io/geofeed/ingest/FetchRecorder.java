package io.geofeed.ingest;

import io.geofeed.authority.AuthorityRepository;
import io.geofeed.common.Problem;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedUrl;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.jobs.AttemptRepository;
import io.geofeed.jobs.JobFailure;
import io.geofeed.jobs.Lease;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.schedule.FetchHistoryRepository;
import io.geofeed.schedule.FetchOutcome;
import io.geofeed.schedule.ScheduleRepository;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** Carries one fetch over to the next: its validators, the schedule, and the history. */
@Component
class FetchRecorder {
  private final ScheduleRepository schedule;
  private final FetchHistoryRepository history;
  private final AttemptRepository attempts;
  private final AuthorityRepository authorities;

  FetchRecorder(
      ScheduleRepository schedule,
      FetchHistoryRepository history,
      AttemptRepository attempts,
      AuthorityRepository authorities) {
    this.schedule = schedule;
    this.history = history;
    this.attempts = attempts;
    this.authorities = authorities;
  }

  FetchRequest nextRequest(FeedRegistration feed) {
    ScheduleRepository.CacheState cached = schedule.cacheState(feed.id());
    return FetchRequest.of(FeedUrl.resolve(feed.settings().url()))
        .withValidators(cached.etag(), cached.lastModified());
  }

  void notModified(Lease lease, FetchResult response) {
    schedule.succeeded(lease, response);
    history.record(lease.feedId(), lease.age(), FetchOutcome.NOT_MODIFIED, null, null);
  }

  void fetched(Lease lease, FetchResult response, VersionPublisher.Offer offer) {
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

  void failed(Lease lease, JobFailure failure) {
    Problem problem = failure.problem();
    history.record(lease.feedId(), lease.age(), FetchOutcome.FAILED, null, problem);
    if (failure.expected()) {
      schedule.publisherFailed(lease, failure.retryAfter());
    } else {
      schedule.serviceFailed(lease);
    }
    if (problem.code().equals(RegistryUnavailableException.CODE)) {
      authorities.recordOutage(lease.feedId(), problem.message(), null);
    }
  }

  void interrupted(long feedId, Problem problem) {
    history.record(feedId, Duration.ZERO, FetchOutcome.FAILED, null, problem);
  }
}
