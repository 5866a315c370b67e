package io.geofeed.feed.content;

import io.geofeed.common.Problem;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stored file.
 *
 * @param parsedUnder the rules that gave its entries and findings; null while it is not in use
 * @param weight the bytes of heap that its entries take in an index
 */
public record FeedFile(
    long id,
    long feedId,
    long size,
    @Nullable Charset responseCharset,
    @Nullable RulesFingerprint parsedUnder,
    int accepted,
    long weight,
    @Nullable Problem problem) {

  FeedFile withResponseCharset(@Nullable Charset charset) {
    return new FeedFile(id, feedId, size, charset, parsedUnder, accepted, weight, problem);
  }

  /** Whether parsing it under these rules would give what is stored. */
  public boolean isParsedUnder(ParseRules rules) {
    return rules.fingerprint().equals(parsedUnder)
        && Objects.equals(responseCharset, rules.options().responseCharset());
  }
}
