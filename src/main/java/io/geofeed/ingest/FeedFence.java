package io.geofeed.ingest;

import io.geofeed.authority.routing.RoutingScopeRepository;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedRepository;
import io.geofeed.jobs.Lease;
import io.geofeed.jobs.LeaseFence;
import io.geofeed.jobs.LeaseLostException;
import org.springframework.stereotype.Component;

/** The {@link LeaseFence} for a job on a feed, which also takes the feed's lock. */
@Component
class FeedFence {
  private final LeaseFence fence;
  private final FeedRepository feeds;
  private final RoutingScopeRepository routing;

  FeedFence(LeaseFence fence, FeedRepository feeds, RoutingScopeRepository routing) {
    this.routing = routing;
    this.fence = fence;
    this.feeds = feeds;
  }

  /** The feed as the job begins. */
  FeedRegistration feedOf(Lease lease) {
    return feeds.find(lease.feedId()).orElseThrow(LeaseLostException::new);
  }

  /** The same for a job that parses. An edit that the claim overtook may have left it no scope. */
  FeedRegistration scopedFeedOf(Lease lease) {
    FeedRegistration feed = feedOf(lease);
    if (routing.isAwaited(feed)) {
      throw new LeaseLostException();
    }
    return feed;
  }

  /** An edit revokes the lease; one that the claim overtook is caught here. */
  void commit(Lease lease, FeedRegistration feed, Runnable work) {
    fence.commit(
        lease,
        () -> {
          if (!lock(lease).equals(feed)) {
            throw new LeaseLostException();
          }
          work.run();
        });
  }

  FeedRegistration lock(Lease lease) {
    return feeds.lockIfPresent(lease.feedId()).orElseThrow(LeaseLostException::new);
  }
}
