package io.geofeed.fetch;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What to fetch. A {@code file:} URL is read from disk, so pass one only if the operator wrote it.
 *
 * @param etag sent as If-None-Match
 * @param lastModified sent as If-Modified-Since
 * @param maxBytes replaces {@code geofeed.fetch.max-size}
 * @param timeout replaces {@code geofeed.fetch.timeout}
 */
public record FetchRequest(
    URI url,
    @Nullable String etag,
    @Nullable String lastModified,
    String accept,
    @Nullable Long maxBytes,
    @Nullable Duration timeout,
    boolean followsRedirects) {

  /** An unconditional request for a feed, within the configured limits. */
  public static FetchRequest of(URI url) {
    return new FetchRequest(
        url, null, null, "application/geofeed+csv, text/csv, */*;q=0.8", null, null, true);
  }

  public FetchRequest withValidators(@Nullable String etag, @Nullable String lastModified) {
    return new FetchRequest(url, etag, lastModified, accept, maxBytes, timeout, followsRedirects);
  }

  public FetchRequest withAccept(String accept) {
    return new FetchRequest(url, etag, lastModified, accept, maxBytes, timeout, followsRedirects);
  }

  public FetchRequest withMaxBytes(@Nullable Long maxBytes) {
    return new FetchRequest(url, etag, lastModified, accept, maxBytes, timeout, followsRedirects);
  }

  public FetchRequest withTimeout(@Nullable Duration timeout) {
    return new FetchRequest(url, etag, lastModified, accept, maxBytes, timeout, followsRedirects);
  }

  /** A redirect then ends the fetch, with its target as {@link FetchException#redirect}. */
  public FetchRequest withoutRedirects() {
    return new FetchRequest(url, etag, lastModified, accept, maxBytes, timeout, false);
  }
}
