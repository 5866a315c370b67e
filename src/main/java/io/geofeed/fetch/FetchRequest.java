package io.geofeed.fetch;

import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What to fetch. A {@code file:} URL is read from disk, so pass one only if the operator wrote it.
 *
 * @param validators those of the copy that the caller has
 * @param maxBytes replaces {@code geofeed.fetch.max-size}
 * @param timeout replaces {@code geofeed.fetch.timeout}
 * @param unpacks whether a gzip file, such as {@code feed.csv.gz}, is replaced by its content
 */
public record FetchRequest(
    URI url,
    Validators validators,
    String accept,
    @Nullable Long maxBytes,
    @Nullable Duration timeout,
    boolean followsRedirects,
    boolean unpacks,
    @Nullable String authorization) {

  /** An unconditional request for a feed, within the configured limits. */
  public static FetchRequest of(URI url) {
    String accept = "application/geofeed+csv, text/csv, */*;q=0.8";
    return new FetchRequest(url, Validators.NONE, accept, null, null, true, true, null);
  }

  /** The result then has no body if the file is still the one that came with these. */
  public FetchRequest withValidators(Validators validators) {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, unpacks, authorization);
  }

  public FetchRequest withAccept(String accept) {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, unpacks, authorization);
  }

  public FetchRequest withMaxBytes(@Nullable Long maxBytes) {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, unpacks, authorization);
  }

  public FetchRequest withTimeout(@Nullable Duration timeout) {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, unpacks, authorization);
  }

  /** A redirect then ends the fetch, with its target as {@link FetchException#redirect}. */
  public FetchRequest withoutRedirects() {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, false, unpacks, authorization);
  }

  /** A gzip file then stays as it is. A {@code Content-Encoding} is still undone. */
  public FetchRequest withoutUnpacking() {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, false, authorization);
  }

  /** The header goes to the URL's own host and port, and to no other that it redirects to. */
  public FetchRequest withAuthorization(@Nullable String authorization) {
    return new FetchRequest(
        url, validators, accept, maxBytes, timeout, followsRedirects, unpacks, authorization);
  }
}
