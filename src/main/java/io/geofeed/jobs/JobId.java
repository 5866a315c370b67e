package io.geofeed.jobs;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One kind of job on one subject: a feed, or with no {@code feedId} discovery. */
public record JobId(JobKind kind, @Nullable Long feedId) {

  /** A subject has at most one lease, so the jobs of discovery take turns as those of a feed do. */
  String subject() {
    return feedId == null ? "discovery" : subjectOf(feedId);
  }

  static String subjectOf(long feedId) {
    return "feed " + feedId;
  }

  static JobId of(ResultSet row, int number) throws SQLException {
    return new JobId(JobKind.of(row.getString("job")), row.getObject("feed_id", Long.class));
  }

  @Override
  public String toString() {
    return feedId == null ? kind.label() : kind.label() + " of feed " + feedId;
  }
}
