package io.geofeed.management;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.feed.FeedSettings;
import io.geofeed.feed.FeedUrl;
import io.geofeed.fetch.FetchException;
import io.geofeed.fetch.FetchRequest;
import io.geofeed.fetch.FetchResult;
import io.geofeed.fetch.Fetcher;
import io.geofeed.ingest.ParseLimiter;
import io.geofeed.ingest.ParseRulesFactory;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Reads a file as a feed with these settings would, and stores nothing. */
@Component
public class FeedValidator {
  private final ParseRulesFactory rulebook;
  private final ParseLimiter readingRoom;
  private final Fetcher fetcher;

  FeedValidator(ParseRulesFactory rulebook, ParseLimiter readingRoom, Fetcher fetcher) {
    this.rulebook = rulebook;
    this.readingRoom = readingRoom;
    this.fetcher = fetcher;
  }

  public void check(
      TempFile body, FeedSettings settings, @Nullable Charset claimed, ParseLimiter.Use use)
      throws IOException {
    readingRoom.read(body, rulebook.rules(settings.withoutRegistry(), claimed).options(), use);
  }

  /** Fetches the settings' URL and checks that. A failed fetch is a 422 with the fetch's code. */
  public void preview(FeedSettings settings, ParseLimiter.Use use) throws IOException {
    FeedUrl.requireHttps(settings.url());
    try (FetchResult result = fetcher.fetch(FetchRequest.of(URI.create(settings.url())))) {
      check(requireNonNull(result.body()), settings, result.charset(), use);
    } catch (FetchException e) {
      throw new ServiceException(e.errorCode(), requireNonNull(e.getMessage()));
    }
  }
}
