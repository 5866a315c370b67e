package io.geofeed.ingest;

import io.geofeed.common.Problem;

/** A file of which nothing is worth storing: it is no feed, or too large to read. */
public final class UnusableFileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  UnusableFileException(Problem problem) {
    super(problem.message());
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
