package io.geofeed.review;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.Version;
import io.geofeed.feed.content.VersionRepository;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Decides which version of a feed is in service. Everything here runs under the feed's lock. */
@Component
public class Reviewer {
  private static final Logger log = LoggerFactory.getLogger(Reviewer.class);

  private final FeedRepository feeds;
  private final VersionRepository versions;
  private final VersionDiffQuery differences;
  private final ReviewProperties settings;
  private final AuditLog audit;
  private final AccuracyProperties accuracy;

  Reviewer(
      FeedRepository feeds,
      VersionRepository versions,
      VersionDiffQuery differences,
      ReviewProperties settings,
      AuditLog audit,
      AccuracyProperties accuracy) {
    this.accuracy = accuracy;
    this.feeds = feeds;
    this.versions = versions;
    this.differences = differences;
    this.settings = settings;
    this.audit = audit;
  }

  /**
   * Takes the file that the publisher now serves, in place of any held one. Gives the state of its
   * new version, or nothing if it is in service, held or rejected already.
   */
  public Optional<Version.State> offer(Feed feed, FeedFile file) {
    List<Version> known = versions.ofFile(feed.id(), file.id());
    if (feed.heldVersion() != null
        && known.stream().noneMatch(version -> version.state() == Version.State.HELD)) {
      versions.setState(feed.id(), feed.heldVersion(), Version.State.SUPERSEDED);
    }
    if (known.stream().anyMatch(version -> version.state() != Version.State.SUPERSEDED)) {
      return Optional.empty();
    }
    int number = versions.add(file);
    String objection = review(feed, number);
    if (objection == null) {
      return Optional.of(Version.State.LIVE);
    }
    audit.record(Actor.SERVICE, "version-held", feed.id(), "Version " + number + ". " + objection);
    log.warn("Feed {}: version {} is held for review. {}", feed.id(), number, objection);
    return Optional.of(Version.State.HELD);
  }

  /** After a change of settings, which may have removed the reason for a hold. */
  public void reconsider(Feed feed) {
    Integer held = feed.heldVersion();
    if (held != null && versions.get(feed.id(), held).entries() > 0) {
      review(feed, held);
    }
  }

  /** After a file was read again, which may have changed its entries. */
  public void recount(long feedId, long fileId) {
    versions
        .ofFile(feedId, fileId)
        .forEach(version -> differences.recount(feedId, version.number()));
  }

  /** Publishes the held version, or gives the reason why it stays held. */
  private @Nullable String review(Feed feed, int number) {
    if (feed.version() != null) {
      differences.rebase(feed.id(), number);
    }
    String objection =
        feed.settings().holdSuspicious() ? objection(feed, versions.get(feed.id(), number)) : null;
    if (objection == null) {
      replaceLive(feed, number, Version.State.SUPERSEDED);
    } else {
      versions.setHoldReason(feed.id(), number, objection);
    }
    return objection;
  }

  private @Nullable String objection(Feed feed, Version version) {
    String change = settings.objection(feed.entries(), version);
    if (change != null) {
      return change;
    }
    int mismatched =
        Math.min(versions.flagged(version.fileId(), ReferenceDatabase.CODE), version.entries());
    // What a person has approved once does not hold every later version.
    return mismatched > accuracy.maxMismatched() * version.entries()
            && mismatched > versions.flagged(feed.liveFileId(), ReferenceDatabase.CODE)
        ? ReviewProperties.over(
            "puts %,d of its %,d entries in another country than the reference database does",
            mismatched, version.entries(), accuracy.maxMismatched())
        : null;
  }

  /** Approves a version, or rolls back to an older one, which rejects the one in service. */
  public void publish(Feed feed, Version version, Actor actor) {
    if (version.state() == Version.State.LIVE) {
      return;
    }
    boolean back =
        version.state() != Version.State.HELD
            && version.number() < requireNonNullElse(feed.version(), 0);
    replaceLive(feed, version.number(), back ? Version.State.REJECTED : Version.State.SUPERSEDED);
    if (feed.heldVersion() != null && version.state() != Version.State.HELD) {
      differences.rebase(feed.id(), feed.heldVersion());
    }
    audit.record(
        actor,
        back ? "version-rolled-back" : "version-approved",
        feed.id(),
        "Version "
            + version.number()
            + (feed.version() == null ? "" : " replaces version " + feed.version()));
  }

  public void reject(Feed feed, Version version, Actor actor) {
    switch (version.state()) {
      case HELD -> {
        versions.setState(feed.id(), version.number(), Version.State.REJECTED);
        audit.record(actor, "version-rejected", feed.id(), "Version " + version.number());
      }
      case REJECTED -> {}
      case LIVE, SUPERSEDED ->
          throw new ServiceException(
              ErrorCode.NOT_HELD,
              "Version "
                  + version.number()
                  + " is "
                  + version.state().label()
                  + ", not held. To withdraw the version in service, publish an older one.");
    }
  }

  private void replaceLive(Feed feed, int number, Version.State fate) {
    if (feed.version() != null) {
      versions.setState(feed.id(), feed.version(), fate);
    }
    versions.setState(feed.id(), number, Version.State.LIVE);
    feeds.announce(feed.id());
  }
}
