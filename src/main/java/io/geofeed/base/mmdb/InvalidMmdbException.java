package io.geofeed.base.mmdb;

/** The file breaks the MaxMind DB format. The message is a sentence for the operator. */
public final class InvalidMmdbException extends RuntimeException {
  private static final long serialVersionUID = 1;

  InvalidMmdbException(String message) {
    super(message, null, false, false);
  }

  static InvalidMmdbException damaged(String how) {
    return new InvalidMmdbException("The MMDB file is damaged: " + how);
  }
}
