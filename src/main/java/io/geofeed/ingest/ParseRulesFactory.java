package io.geofeed.ingest;

import io.geofeed.authority.AuthorizedScope;
import io.geofeed.authority.AuthorizedScopeFactory;
import io.geofeed.common.ContentHash;
import io.geofeed.feed.FeedSettings;
import io.geofeed.feed.content.ParseRules;
import io.geofeed.format.EntryCheck;
import io.geofeed.format.ParseOptions;
import io.geofeed.geo.CityCheck;
import io.geofeed.review.ReferenceDatabase;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Gathers everything besides its bytes that decides how a file is read. */
@Component
public class ParseRulesFactory {
  /** Raise this when the reader's results change: stored files are then read again. */
  private static final int READER_VERSION = 2;

  private final ReadingProperties reading;
  private final AuthorizedScopeFactory mandates;

  private final ReferenceDatabase reference;

  ParseRulesFactory(
      ReadingProperties reading, AuthorizedScopeFactory mandates, ReferenceDatabase reference) {
    this.reference = reference;
    this.reading = reading;
    this.mandates = mandates;
  }

  /** The start of every stamp: it stands for the rules that all feeds share. */
  public String sharedStamp() {
    return ContentHash.of(
            READER_VERSION
                + " "
                + reading.maxFindings()
                + reading.extraRegions()
                + reference.current().stamp())
        + " ";
  }

  public ParseRules rules(FeedSettings feed, @Nullable Charset responseCharset) {
    AuthorizedScope mandate = mandates.of(feed);
    List<EntryCheck> checks = new ArrayList<>(mandate.checks());
    checks.addAll(reference.current().checks());
    checks.add(new CityCheck());
    String charset = feed.charset();
    ParseOptions options =
        new ParseOptions(
            feed.strict(),
            feed.allowPrivate(),
            charset == null ? null : Charset.forName(charset),
            responseCharset,
            feed.url(),
            Set.copyOf(reading.extraRegions()),
            checks,
            reading.maxFindings(),
            ParseOptions.defaults().maxMemory());
    String own =
        Arrays.asList(feed.strict(), feed.allowPrivate(), charset, responseCharset, mandate.stamp())
            .toString();
    return new ParseRules(options, mandate.authority(), sharedStamp() + ContentHash.of(own));
  }
}
