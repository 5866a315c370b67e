package io.geofeed.feed.content;

import io.geofeed.feed.Authority;
import io.geofeed.format.ParseOptions;

/** How a feed's file is to be read. Rules with the same stamp give the same result. */
public record ParseRules(ParseOptions options, Authority authority, String stamp) {}
