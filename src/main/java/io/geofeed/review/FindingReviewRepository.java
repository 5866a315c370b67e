package io.geofeed.review;

import io.geofeed.audit.Actor;
import io.geofeed.audit.AuditLog;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.FeedRepository;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.feed.content.FindingRepository;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Remembers which findings a person has seen, so that the queue shows only what is new. */
@Repository
public class FindingReviewRepository {
  private static final String MATCHING =
      "SELECT fingerprint FROM feed, LATERAL ("
          + FindingFilter.FINDINGS
          + ") f WHERE feed.id = :feed";

  private final JdbcClient jdbc;
  private final TransactionRunner transactions;
  private final FeedRepository feeds;
  private final FindingRepository findings;
  private final AuditLog audit;

  FindingReviewRepository(
      JdbcClient jdbc,
      TransactionRunner transactions,
      FeedRepository feeds,
      FindingRepository findings,
      AuditLog audit) {
    this.jdbc = jdbc;
    this.transactions = transactions;
    this.feeds = feeds;
    this.findings = findings;
    this.audit = audit;
  }

  /** Marks the matching findings as reviewed, or as new again, and gives how many changed. */
  public long mark(FindingFilter filter, boolean reviewed, Actor actor) {
    long changed = 0;
    for (long feedId :
        filter
            .bind(jdbc.sql("SELECT id FROM feed WHERE " + FindingFilter.FEEDS))
            .query(Long.class)
            .set()) {
      changed += transactions.write(() -> markInFeed(feedId, filter, reviewed, actor));
    }
    return changed;
  }

  private long markInFeed(long feedId, FindingFilter filter, boolean reviewed, Actor actor) {
    feeds.lock(feedId);
    long before = reviewedCount(feedId);
    String change =
        reviewed
            ? "INSERT INTO finding_review SELECT DISTINCT :feed, fingerprint FROM ("
                + MATCHING
                + ") m ON CONFLICT DO NOTHING"
            : "DELETE FROM finding_review WHERE feed_id = :feed AND fingerprint = ANY (ARRAY("
                + MATCHING
                + "))";
    filter.withFeed(feedId).bind(jdbc.sql(change)).update();
    findings.countReviewed(feedId);
    long changed = Math.abs(reviewedCount(feedId) - before);
    if (changed > 0) {
      audit.record(
          actor,
          reviewed ? "findings-reviewed" : "findings-reopened",
          feedId,
          changed + (changed == 1 ? " finding" : " findings"));
    }
    return changed;
  }

  /** After a parse: a fault that is gone is forgotten, so that it is new if it comes back. */
  public void carryOver(long feedId) {
    if (!jdbc.sql("SELECT EXISTS (SELECT FROM finding_review WHERE feed_id = ?)")
        .param(feedId)
        .query(Boolean.class)
        .single()) {
      return;
    }
    // A set operation: on rows just loaded, the planner would guess a nested loop.
    jdbc.sql(
            """
            DELETE FROM finding_review WHERE feed_id = :feed AND fingerprint = ANY (ARRAY(
              SELECT fingerprint FROM finding_review WHERE feed_id = :feed
              EXCEPT SELECT fingerprint FROM finding WHERE file_id IN (%s)))
            """
                .formatted(FeedFileRepository.IN_USE))
        .param("feed", feedId)
        .update();
    findings.countReviewed(feedId);
  }

  private long reviewedCount(long feedId) {
    return jdbc.sql(
            "SELECT coalesce(sum(reviewed), 0) FROM feed JOIN finding_count ON file_id = latest_file_id WHERE id = ?")
        .param(feedId)
        .query(Long.class)
        .single();
  }
}
