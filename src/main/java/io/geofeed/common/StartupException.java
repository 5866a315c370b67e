package io.geofeed.common;

import org.jspecify.annotations.Nullable;

/** A reason not to start that the operator can remove. It is printed without a stack trace. */
public class StartupException extends RuntimeException {
  private final String description;
  private final String action;

  public StartupException(String description, String action) {
    this(description, action, null);
  }

  public StartupException(String description, String action, @Nullable Throwable cause) {
    super(description, cause);
    this.description = description;
    this.action = action;
  }

  /** What is wrong. */
  public String description() {
    return description;
  }

  /** What to do about it. */
  public String action() {
    return action;
  }
}
