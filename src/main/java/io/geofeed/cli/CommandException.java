package io.geofeed.cli;

/** A command failed. The message is for its user. */
final class CommandException extends Exception {
  private static final long serialVersionUID = 1;

  CommandException(String message, Throwable cause) {
    super(message, cause);
  }

  CommandException(String message) {
    super(message);
  }
}
