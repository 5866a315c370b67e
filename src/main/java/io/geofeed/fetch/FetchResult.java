package io.geofeed.fetch;

import io.geofeed.common.TempFile;
import java.net.URI;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A whole answer. Closing it deletes the body.
 *
 * @param status 200, or 304 with no body
 * @param charset the one that Content-Type names, if Java knows it
 * @param etag on a 304 that repeats none, the request's; likewise {@code lastModified}
 * @param finalUrl where the redirects led
 */
public record FetchResult(
    int status,
    @Nullable TempFile body,
    @Nullable Charset charset,
    @Nullable String etag,
    @Nullable String lastModified,
    Freshness freshness,
    URI finalUrl)
    implements AutoCloseable {

  @Override
  public void close() {
    if (body != null) {
      body.close();
    }
  }
}
