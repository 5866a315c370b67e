package io.geofeed.ingest;

import io.geofeed.feed.content.ParseRules;
import io.geofeed.format.ParseResult;

/** A feed's file as parsed under its rules. Closing it gives its room in the heap back. */
public final class ParsedFile implements AutoCloseable {
  private final ParseResult result;
  private final ParseRules rules;
  private final ParseLimiter.Permit permit;

  ParsedFile(ParseResult result, ParseRules rules, ParseLimiter.Permit permit) {
    this.result = result;
    this.rules = rules;
    this.permit = permit;
  }

  ParseResult result() {
    return result;
  }

  ParseRules rules() {
    return rules;
  }

  @Override
  public void close() {
    permit.close();
  }
}
