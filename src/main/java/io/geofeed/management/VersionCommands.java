package io.geofeed.management;

import io.geofeed.audit.Actor;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.Problem;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.feed.content.ParseRules;
import io.geofeed.feed.content.Version;
import io.geofeed.feed.content.VersionRepository;
import io.geofeed.ingest.ParseLimiter;
import io.geofeed.ingest.ParseRulesFactory;
import io.geofeed.ingest.UnusableFileException;
import io.geofeed.ingest.VersionPublisher;
import io.geofeed.jobs.LeaseRepository;
import io.geofeed.review.Reviewer;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.springframework.stereotype.Component;

/** An operator's decisions on versions: approve, reject, roll back. */
@Component
public class VersionCommands {
  private final FeedRepository feeds;
  private final FeedFileRepository files;
  private final VersionRepository versions;
  private final Reviewer reviewer;
  private final VersionPublisher publisher;
  private final ParseRulesFactory rulebook;
  private final ParseLimiter readingRoom;
  private final LeaseRepository leases;
  private final TransactionRunner transactions;

  VersionCommands(
      FeedRepository feeds,
      FeedFileRepository files,
      VersionRepository versions,
      Reviewer reviewer,
      VersionPublisher publisher,
      ParseRulesFactory rulebook,
      ParseLimiter readingRoom,
      LeaseRepository leases,
      TransactionRunner transactions) {
    this.feeds = feeds;
    this.files = files;
    this.versions = versions;
    this.reviewer = reviewer;
    this.publisher = publisher;
    this.rulebook = rulebook;
    this.readingRoom = readingRoom;
    this.leases = leases;
    this.transactions = transactions;
  }

  /** Puts the version in service, read under today's settings and not those of its time. */
  public void publish(long feedId, int number, Actor actor) {
    Feed feed = feeds.get(feedId);
    FeedFile file = files.get(versions.get(feedId, number).fileId());
    ParseRules rules = rulebook.rules(feed.settings(), file.responseCharset());
    if (file.readWith().equals(rules.stamp())) {
      transactions.run(() -> putInService(lock(feedId), number, actor));
      return;
    }
    try (TempFile body = files.restore(file)) {
      readingRoom.readUsable(
          body,
          rules,
          reading ->
              transactions.run(
                  () -> {
                    Feed locked = lock(feedId);
                    publisher.save(locked, versions.get(feedId, number).fileId(), reading, rules);
                    putInService(locked, number, actor);
                  }));
    } catch (UnusableFileException e) {
      throw unusable(number, e.problem());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void putInService(Feed feed, int number, Actor actor) {
    Version version = versions.get(feed.id(), number);
    FeedFile file = files.get(version.fileId());
    if (!file.readWith().equals(rulebook.rules(feed.settings(), file.responseCharset()).stamp())) {
      throw new ServiceException(
          ErrorCode.CHANGED_MEANWHILE, "The feed has just changed. Try again.");
    }
    if (file.problem() != null) {
      throw unusable(number, file.problem());
    }
    reviewer.publish(feed, version, actor);
    publisher.tidy(feed.id());
  }

  public void reject(long feedId, int number, Actor actor) {
    transactions.run(
        () -> reviewer.reject(feeds.lock(feedId), versions.get(feedId, number), actor));
  }

  /** Work under way may rely on a file that this change takes out of use. */
  private Feed lock(long feedId) {
    Feed feed = feeds.lock(feedId);
    leases.revoke(feedId);
    return feed;
  }

  private static ServiceException unusable(int number, Problem problem) {
    ErrorCode code =
        switch (problem.code()) {
          case "too-large" -> ErrorCode.VERSION_TOO_LARGE;
          case "not-a-feed" -> ErrorCode.VERSION_NOT_A_FEED;
          default -> ErrorCode.VERSION_EMPTY;
        };
    return new ServiceException(
        code,
        "Version " + number + " cannot be served under the feed's settings. " + problem.message());
  }
}
