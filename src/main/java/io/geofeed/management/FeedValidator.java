package io.geofeed.management;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.feed.FeedRegistration;
import io.geofeed.feed.FeedSettings;
import io.geofeed.feed.FeedUrl;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.fetch.GzipUnpacker;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.ingest.ParseLimiter;
import io.geofeed.ingest.ParseRulesFactory;
import io.geofeed.web.LargeBodyTransfer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Parses a file as a feed with these settings would, and stores nothing. */
@Component
public class FeedValidator {
  /** Uses a result, which must not outlive the call. */
  public interface ResultConsumer {
    void accept(ParseResult result) throws IOException;
  }

  private final ParseRulesFactory rulesFactory;
  private final ParseLimiter limiter;
  private final Fetcher fetcher;
  private final long maxSize;

  FeedValidator(
      ParseRulesFactory rulesFactory,
      ParseLimiter limiter,
      Fetcher fetcher,
      FetchProperties fetch) {
    this.maxSize = fetch.maxSize().toBytes();
    this.rulesFactory = rulesFactory;
    this.limiter = limiter;
    this.fetcher = fetcher;
  }

  /** Checks a file that a client sent, which may be gzipped. */
  public void checkUpload(
      TempFile body, FeedSettings settings, @Nullable Charset claimed, ResultConsumer consumer)
      throws IOException {
    if (!GzipUnpacker.isGzip(body.path())) {
      check(body, settings, claimed, consumer);
      return;
    }
    try (TempFile unpacked = GzipUnpacker.unpack(body.path(), maxSize)) {
      check(unpacked, settings, claimed, consumer);
    } catch (GzipUnpacker.DamagedException e) {
      consumer.accept(ParseResult.refused(e.problem()));
    } catch (TempFile.TooLargeException e) {
      throw LargeBodyTransfer.overLimit(maxSize);
    } catch (TempFile.QuotaExceededException e) {
      throw LargeBodyTransfer.noRoom();
    }
  }

  public void check(
      TempFile body, FeedSettings settings, @Nullable Charset claimed, ResultConsumer consumer)
      throws IOException {
    check(body, rulesFactory.withoutRegistry(settings, claimed), consumer);
  }

  /** Under all the rules that hold for a registered feed. */
  public void check(TempFile body, FeedRegistration feed, ResultConsumer consumer)
      throws IOException {
    check(body, rulesFactory.forFeed(feed, null).options(), consumer);
  }

  private void check(TempFile body, ParseOptions options, ResultConsumer consumer)
      throws IOException {
    try (ParseLimiter.Permit permit = limiter.acquire(body.size())) {
      consumer.accept(permit.parse(body, options));
    }
  }

  /**
   * Fetches the settings' URL and checks that. A failed fetch is an error with the fetch's code.
   */
  public void preview(FeedSettings settings, ResultConsumer consumer) throws IOException {
    if (settings.local()) {
      throw new ServiceException(
          ErrorCode.INVALID_URL,
          "A local feed has nothing to fetch. Register it, then check or upload its file.");
    }
    FeedUrl.requireHttps(settings.url());
    try (FetchResult result = fetcher.fetch(FetchRequest.of(URI.create(settings.url())))) {
      check(requireNonNull(result.body()), settings, result.charset(), consumer);
    } catch (FetchException e) {
      throw new ServiceException(e.errorCode(), e.problem().message());
    }
  }
}
