package io.geofeed.ingest;

import io.geofeed.authority.AuthorizedScope;
import io.geofeed.common.Problem;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.content.ContentPruner;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.feed.content.ParseRules;
import io.geofeed.feed.content.Version;
import io.geofeed.format.FindingCount;
import io.geofeed.format.ParseResult;
import io.geofeed.index.update.IndexCapacity;
import io.geofeed.review.FindingReviewRepository;
import io.geofeed.review.Reviewer;
import io.geofeed.schedule.FetchHistoryRepository;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Stores readings and puts them in service. Everything here runs under the feed's lock. */
@Component
public class VersionPublisher {
  private static final Logger log = LoggerFactory.getLogger(VersionPublisher.class);
  private static final int LOGGED_LINES = 5;

  private final FeedRepository feeds;
  private final FeedFileRepository files;
  private final Reviewer reviewer;
  private final FindingReviewRepository reviews;
  private final ContentPruner retention;
  private final IndexCapacity capacity;

  VersionPublisher(
      FeedRepository feeds,
      FeedFileRepository files,
      Reviewer reviewer,
      FindingReviewRepository reviews,
      ContentPruner retention,
      IndexCapacity capacity) {
    this.capacity = capacity;
    this.feeds = feeds;
    this.files = files;
    this.reviewer = reviewer;
    this.reviews = reviews;
    this.retention = retention;
  }

  public void save(Feed feed, long fileId, ParseResult reading, ParseRules rules) {
    long weight = IndexCapacity.weigh(reading.entries());
    Problem noRoom =
        capacity.refuse(
            weight - (feed.liveFileId() == null ? 0 : files.get(feed.liveFileId()).weight()));
    if (noRoom != null) {
      throw new UnusableFileException(noRoom);
    }
    files.saveReading(feed.id(), fileId, reading, rules, weight);
    if (Objects.equals(feed.liveFileId(), fileId)) {
      feeds.announce(feed.id());
    }
    reviewer.recount(feed.id(), fileId);
    logOverreach(feed, reading);
  }

  /** Makes this the feed's latest file and, if it has entries, offers it for service. */
  FetchHistoryRepository.Outcome offer(Feed feed, FeedFile file) {
    files.setLatest(feed.id(), file.id());
    FetchHistoryRepository.Outcome outcome =
        file.problem() != null
            ? FetchHistoryRepository.Outcome.FAILED
            : reviewer
                .offer(feed, file)
                .map(
                    state ->
                        state == Version.State.LIVE
                            ? FetchHistoryRepository.Outcome.PUBLISHED
                            : FetchHistoryRepository.Outcome.HELD)
                .orElse(FetchHistoryRepository.Outcome.UNCHANGED);
    if (feed.latestFileId() != null) {
      tidy(feed.id());
    }
    return outcome;
  }

  /** Draws the consequences of new settings, once every file in use was read under them. */
  void reconsider(long feedId) {
    reviewer.reconsider(feeds.get(feedId));
    Feed feed = feeds.get(feedId);
    if (feed.latestFileId() != null) {
      offer(feed, files.get(feed.latestFileId()));
    }
  }

  public void tidy(long feedId) {
    retention.prune(feedId);
    reviews.carryOver(feedId);
  }

  /** RFC 8805 section 3.2 asks for a log of the lines that lie outside a feed's authority. */
  private static void logOverreach(Feed feed, ParseResult reading) {
    for (FindingCount count : reading.counts()) {
      if (count.code().equals(AuthorizedScope.CODE)) {
        log.warn(
            "Feed {}: {} line(s) rejected as {}, starting with {}",
            feed.id(),
            count.count(),
            AuthorizedScope.CODE,
            reading.findings().stream()
                .filter(finding -> finding.code().equals(AuthorizedScope.CODE))
                .limit(LOGGED_LINES)
                .map(finding -> "line " + finding.line() + " (" + finding.prefix() + ")")
                .toList());
      }
    }
  }
}
