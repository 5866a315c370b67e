package io.geofeed.fetch;

import io.geofeed.common.TempFile;
import io.geofeed.fetch.header.ChainFreshness;
import java.net.URI;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A whole answer. Closing it deletes the body.
 *
 * @param status 200, or 304 with no body
 * @param charset the one that Content-Type names, if Java knows it
 * @param validators to store with the file, and to pass with the next request
 * @param lastModified the header as sent, for dating the file
 * @param finalUrl where the redirects led
 */
public record FetchResult(
    int status,
    @Nullable TempFile body,
    @Nullable Charset charset,
    Validators validators,
    @Nullable String lastModified,
    ChainFreshness freshness,
    URI finalUrl)
    implements AutoCloseable {

  @Override
  public void close() {
    if (body != null) {
      body.close();
    }
  }
}
