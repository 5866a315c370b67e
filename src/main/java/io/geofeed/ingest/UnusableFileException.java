package io.geofeed.ingest;

import io.geofeed.common.ExpectedFailure;
import io.geofeed.common.Problem;

/** A file that cannot be served: it is no feed, or too large to parse or for the index. */
public final class UnusableFileException extends RuntimeException implements ExpectedFailure {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  UnusableFileException(Problem problem) {
    super(problem.message());
    this.problem = problem;
  }

  @Override
  public Problem problem() {
    return problem;
  }
}
