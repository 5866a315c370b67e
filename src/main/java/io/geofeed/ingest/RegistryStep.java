package io.geofeed.ingest;

import io.geofeed.authority.AuthorizedScope;
import io.geofeed.authority.RegistryVerifier;
import io.geofeed.common.TempFile;
import io.geofeed.feed.Feed;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.format.EntryCheck;
import io.geofeed.format.Field;
import io.geofeed.format.Severity;
import io.geofeed.ip.Prefix;
import io.geofeed.registry.RegistryUnavailableException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The pipeline's "authorise" step for feeds that are verified by RDAP. */
@Component
class RegistryStep {
  private static final EntryCheck.Objection NOTED =
      new EntryCheck.Objection(Severity.ERROR, AuthorizedScope.CODE, "", Field.PREFIX);

  private final RegistryVerifier verifier;
  private final FeedFileRepository files;
  private final ParseRulesFactory rulebook;
  private final ParseLimiter readingRoom;

  RegistryStep(
      RegistryVerifier verifier,
      FeedFileRepository files,
      ParseRulesFactory rulebook,
      ParseLimiter readingRoom) {
    this.verifier = verifier;
    this.files = files;
    this.rulebook = rulebook;
    this.readingRoom = readingRoom;
  }

  /** Before a new file is read. If it needs an answer that cannot be had, it must wait. */
  void beforeReading(Feed feed, TempFile body, @Nullable Charset charset)
      throws IOException, RegistryUnavailableException {
    if (verifier.usesRdap(feed)) {
      verifier.check(feed, row -> scan(feed, body, charset, row));
    }
  }

  /** Makes the check that is due, if one is. Only a feed that never had one fails with it. */
  void recheck(Feed feed) throws IOException, RegistryUnavailableException {
    if (!verifier.isDue(feed)) {
      return;
    }
    try {
      verifier.check(
          feed,
          row -> {
            for (FeedFile file : files.inUse(feed.id())) {
              try (TempFile body = files.restore(file)) {
                scan(feed, body, file.responseCharset(), row);
              }
            }
          });
    } catch (RegistryUnavailableException e) {
      if (verifier.awaitsFirstCheck(feed) || Thread.currentThread().isInterrupted()) {
        throw e;
      }
    }
  }

  /** Every line is rejected once its prefix is noted, so that the reading keeps nothing. */
  private void scan(Feed feed, TempFile body, @Nullable Charset charset, Consumer<Prefix> row)
      throws IOException {
    EntryCheck note =
        (prefix, location) -> {
          row.accept(prefix);
          return NOTED;
        };
    readingRoom.read(
        body,
        rulebook.rules(feed.settings(), charset).options().toBuilder()
            .checks(List.of(note))
            .maxFindings(1)
            .build(),
        reading -> {});
  }
}
