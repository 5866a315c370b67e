package io.geofeed.format;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How to read a feed.
 *
 * @param strict repair nothing: every warning but {@code field-count} is an error
 * @param charset the feed's own setting
 * @param responseCharset what the HTTP response claimed
 * @param sourceUrl where the bytes came from, for hints only
 * @param extraRegions ISO 3166-2 codes that are newer than the table
 * @param maxMemory the most that {@link ParseResult#weight} may be
 */
public record ParseOptions(
    boolean strict,
    boolean allowPrivate,
    @Nullable Charset charset,
    @Nullable Charset responseCharset,
    @Nullable String sourceUrl,
    Set<String> extraRegions,
    List<EntryCheck> checks,
    int maxFindings,
    long maxMemory) {

  public ParseOptions {
    extraRegions =
        extraRegions.stream()
            .map(code -> code.strip().toUpperCase(Locale.ROOT))
            .collect(Collectors.toUnmodifiableSet());
    checks = List.copyOf(checks);
  }

  public static ParseOptions defaults() {
    long maxMemory = Runtime.getRuntime().maxMemory() / 5 * 2;
    return new ParseOptions(
        false, false, null, null, null, Set.of(), List.of(), 100_000, maxMemory);
  }

  public ParseOptions withStrict(boolean strict) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withAllowPrivate(boolean allowPrivate) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withCharset(@Nullable Charset charset) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withResponseCharset(@Nullable Charset responseCharset) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withSourceUrl(@Nullable String sourceUrl) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withExtraRegions(Set<String> extraRegions) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withChecks(List<EntryCheck> checks) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withMaxFindings(int maxFindings) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }

  public ParseOptions withMaxMemory(long maxMemory) {
    return new ParseOptions(
        strict,
        allowPrivate,
        charset,
        responseCharset,
        sourceUrl,
        extraRegions,
        checks,
        maxFindings,
        maxMemory);
  }
}
