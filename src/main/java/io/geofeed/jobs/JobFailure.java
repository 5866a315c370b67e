package io.geofeed.jobs;

import io.geofeed.common.ExpectedFailure;
import io.geofeed.common.Problem;
import io.geofeed.database.DatabaseFailure;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Why an attempt failed.
 *
 * @param expected whether the cause lies outside the service and its database
 * @param retryAfter how long the other side asked us to stay away
 */
public record JobFailure(Problem problem, boolean expected, @Nullable Duration retryAfter) {

  public static JobFailure of(Throwable cause) {
    if (cause instanceof ExpectedFailure known) {
      return new JobFailure(known.problem(), true, known.retryAfter());
    }
    DatabaseFailure database = DatabaseFailure.of(cause);
    return new JobFailure(
        database != null
            ? new Problem("database-error", "The database failed: " + database)
            : new Problem(
                "internal-error",
                "The service failed with "
                    + cause.getClass().getSimpleName()
                    + ". Its log has the cause."),
        false,
        null);
  }
}
