package io.geofeed.feed.content;

/**
 * Identifies the rules that a file is parsed under: equal fingerprints give equal results.
 *
 * @param service the parser's version and the settings that all feeds share
 * @param feed the feed's own settings and its authority
 */
public record RulesFingerprint(String service, String feed) {}
