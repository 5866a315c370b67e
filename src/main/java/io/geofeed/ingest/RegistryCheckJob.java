package io.geofeed.ingest;

import io.geofeed.authority.AuthorityRepository;
import io.geofeed.authority.AuthorityState;
import io.geofeed.authority.RegistryCheck;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.authority.ScopeUpdater;
import io.geofeed.common.Problem;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.jobs.Backoff;
import io.geofeed.jobs.Job;
import io.geofeed.jobs.JobFailure;
import io.geofeed.jobs.JobKind;
import io.geofeed.jobs.Lease;
import io.geofeed.registry.RegistryUnavailableException;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Asks the registries about a feed's stored files. If its scope changes, a reparse is due next. */
@Component
class RegistryCheckJob implements Job {
  private final RegistryVerifier verifier;
  private final FeedFileParser parser;
  private final FeedFence fence;
  private final ScopeUpdater scopes;
  private final AuthorityRepository authorities;
  private final Clock clock;

  RegistryCheckJob(
      RegistryVerifier verifier,
      FeedFileParser parser,
      FeedFence fence,
      ScopeUpdater scopes,
      AuthorityRepository authorities,
      Clock clock) {
    this.verifier = verifier;
    this.parser = parser;
    this.fence = fence;
    this.scopes = scopes;
    this.authorities = authorities;
    this.clock = clock;
  }

  @Override
  public JobKind kind() {
    return JobKind.REGISTRY_CHECK;
  }

  @Override
  public void run(Lease lease) throws IOException, RegistryUnavailableException {
    FeedRegistration feed = fence.feedOf(lease);
    AuthorityState state = authorities.get(feed.id());
    if (!state.usesRdap()) {
      // The setting was switched off after an attempt had failed.
      fence.commit(lease, feed, () -> {});
      return;
    }
    try {
      RegistryCheck check = verifier.check(feed, parser.prefixesOf(feed));
      fence.commit(lease, feed, () -> scopes.store(feed, check));
    } catch (RegistryUnavailableException e) {
      if (state.awaitsRegistry() || Thread.currentThread().isInterrupted()) {
        throw e;
      }
      // An outage is never a "no": the earlier answers stand, and the feed is as good as it was.
      fence.commit(lease, feed, () -> postpone(lease, e.problem(), e.retryAfter()));
    }
  }

  @Override
  public Duration onFailure(Lease lease, JobFailure failure) {
    fence.lock(lease);
    return failure.expected()
        ? postpone(lease, failure.problem(), failure.retryAfter())
        : Backoff.after(lease.attempt());
  }

  private Duration postpone(Lease lease, Problem why, @Nullable Duration retryAfter) {
    Duration pause = RegistryVerifier.pause(retryAfter);
    authorities.recordOutage(lease.feedId(), why.message(), clock.instant().plus(pause));
    return pause;
  }
}
