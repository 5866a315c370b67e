package io.geofeed.feed.content;

import io.geofeed.feed.Authority;
import io.geofeed.format.ParseOptions;
import io.geofeed.ip.RangeSet;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Everything besides its bytes that decides how a feed's file is parsed.
 *
 * @param clip if set, the only addresses for which its entries answer
 */
public record ParseRules(
    ParseOptions options,
    Authority authority,
    RulesFingerprint fingerprint,
    @Nullable RangeSet clip) {

  public ParseRules withResponseCharset(@Nullable Charset charset) {
    return new ParseRules(
        options.toBuilder().responseCharset(charset).build(), authority, fingerprint, clip);
  }
}
