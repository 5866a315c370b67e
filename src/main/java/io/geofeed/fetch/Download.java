package io.geofeed.fetch;

import io.geofeed.common.Messages;
import io.geofeed.common.TempFile;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.io.Closer;
import org.jspecify.annotations.Nullable;

/** The steps of one fetch. They block; another thread may {@link #abort} them. */
final class Download {
  private static final int MAX_REDIRECTS = 5;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final FetchRequest request;
  private final FetchProperties properties;
  private final HttpTransport transport;
  private final Clock clock;
  private final long maxBytes;
  private volatile @Nullable HttpGet current;
  private volatile boolean aborted;

  Download(FetchRequest request, FetchProperties properties, HttpTransport transport, Clock clock) {
    this.request = request;
    this.properties = properties;
    this.transport = transport;
    this.clock = clock;
    this.maxBytes = Objects.requireNonNullElse(request.maxBytes(), properties.maxSize().toBytes());
  }

  FetchResult run() throws FetchException {
    URI url = request.url();
    if ("file".equalsIgnoreCase(url.getScheme())) {
      return readFile(url);
    }
    String problem = UrlPolicy.problem(url);
    if (problem != null) {
      throw new FetchException(FetchException.CONNECTION, "The URL " + problem);
    }
    for (int redirects = 0; ; redirects++) {
      HttpGet get = get(url);
      ClassicHttpResponse response = null;
      try {
        response = transport.send(url, get);
        int status = response.getCode();
        ResponseHeaders headers = new ResponseHeaders(response);
        if (status != 200) {
          skipBodyIfArrived(response.getEntity());
        }
        if (!REDIRECTS.contains(status)) {
          return result(url, response, headers);
        }
        if (redirects == MAX_REDIRECTS) {
          throw UrlPolicy.bad("The URL redirects more than " + MAX_REDIRECTS + " times", status);
        }
        URI target = UrlPolicy.redirect(url, status, headers.first("Location"));
        if (!request.followsRedirects()) {
          throw FetchException.redirected(url, status, target);
        }
        url = target;
      } catch (TempFile.TooLargeException e) {
        throw tooLarge(e);
      } catch (IOException e) {
        throw FailureTranslator.of(e, url.getHost(), properties.idleTimeout());
      } catch (IllegalArgumentException | IllegalStateException e) {
        // The client reports some malformed input, and a cancelled request, unchecked.
        throw FailureTranslator.of(
            new IOException(Messages.of(e), e), url.getHost(), properties.idleTimeout());
      } finally {
        // A connection whose body was read is back in the pool. Any other is dropped first,
        // because closing a response reads it to its end.
        get.cancel();
        Closer.closeQuietly(response);
      }
    }
  }

  void abort() {
    aborted = true;
    HttpGet get = current;
    if (get != null) {
      get.cancel();
    }
  }

  private HttpGet get(URI url) throws FetchException {
    HttpGet get = new HttpGet(URI.create(url.toASCIIString()));
    get.setHeader("Accept", request.accept());
    get.setHeader("Accept-Encoding", "gzip");
    if (request.authorization() != null
        && url.getRawAuthority().equalsIgnoreCase(request.url().getRawAuthority())) {
      get.setHeader("Authorization", request.authorization());
    }
    Validators validators = request.validators().forUrl(url);
    if (validators.etag() != null) {
      get.setHeader("If-None-Match", validators.etag());
    }
    if (validators.lastModified() != null) {
      get.setHeader("If-Modified-Since", validators.lastModified());
    }
    current = get;
    if (aborted) {
      throw FetchException.abort();
    }
    return get;
  }

  private FetchResult result(URI url, ClassicHttpResponse response, ResponseHeaders headers)
      throws IOException, FetchException {
    int status = response.getCode();
    Validators sent = request.validators().forUrl(url);
    boolean unchanged = status == 304 && !sent.isEmpty();
    if (status != 200 && !unchanged) {
      throw new FetchException(
          FetchException.HTTP_STATUS,
          url.getHost()
              + " answered "
              + FailureTranslator.status(status)
              + (status < 400 ? " instead of sending the whole file" : ""),
          status,
          status == 429 || status == 503 ? headers.retryAfter(clock.instant()) : null);
    }
    String etag = headers.validator("ETag", unchanged ? sent.etag() : null);
    String modified = headers.validator("Last-Modified", unchanged ? sent.lastModified() : null);
    Freshness freshness = Freshness.of(headers, clock.instant());
    Charset charset = headers.charset();
    TempFile body = unchanged ? null : body(response.getEntity(), headers.codings());
    return new FetchResult(
        status, body, charset, Validators.of(url, etag, modified), modified, freshness, url);
  }

  private TempFile body(HttpEntity entity, List<String> codings) throws IOException {
    if (codings.isEmpty()) {
      if (entity.getContentLength() > maxBytes) {
        throw new TempFile.TooLargeException(maxBytes);
      }
      return TempFile.copyOf(entity.getContent(), maxBytes);
    }
    if (!codings.equals(List.of("gzip")) && !codings.equals(List.of("x-gzip"))) {
      throw new IOException(
          "only gzip was asked for, but the Content-Encoding is " + String.join(", ", codings));
    }
    try (InputStream inflated = new StrictGzipInputStream(entity.getContent())) {
      return TempFile.copyOf(inflated, maxBytes);
    }
  }

  /** Keeps the connection for the next request where that takes no waiting. */
  private static void skipBodyIfArrived(@Nullable HttpEntity entity) throws IOException {
    if (entity != null && entity.getContentLength() >= 0) {
      InputStream content = entity.getContent();
      if (content.available() >= entity.getContentLength()) {
        content.close();
      }
    }
  }

  private FetchResult readFile(URI url) throws FetchException {
    try {
      // "file:feeds/a.csv" is relative to the working folder.
      Path path = url.isOpaque() ? Path.of(url.getSchemeSpecificPart()) : Path.of(url);
      if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
        throw new IOException("there is no readable file at " + path.toAbsolutePath());
      }
      try (InputStream in = Files.newInputStream(path)) {
        return new FetchResult(
            200, TempFile.copyOf(in, maxBytes), null, Validators.NONE, null, Freshness.NONE, url);
      }
    } catch (TempFile.TooLargeException e) {
      throw tooLarge(e);
    } catch (IOException | IllegalArgumentException e) {
      throw new FetchException(
          FetchException.CONNECTION, "Cannot read " + url + ": " + Messages.of(e));
    }
  }

  private FetchException tooLarge(TempFile.TooLargeException e) {
    String setting = request.maxBytes() == null ? " (geofeed.fetch.max-size)" : "";
    return new FetchException(FetchException.TOO_LARGE, Messages.of(e) + setting);
  }
}
