package io.geofeed.jobs;

/** The lease expired or was revoked, so its work must change nothing. */
public final class LeaseLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LeaseLostException() {
    super("Its lease has ended", null, false, false);
  }
}
