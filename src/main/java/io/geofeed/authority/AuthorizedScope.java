package io.geofeed.authority;

import io.geofeed.feed.Authority;
import io.geofeed.format.EntryCheck;
import io.geofeed.format.Field;
import io.geofeed.format.Severity;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** What a feed may speak for. Mandates with the same stamp accept the same lines. */
public record AuthorizedScope(Authority authority, List<EntryCheck> checks, String stamp) {
  public static final String CODE = "not-authoritative";

  AuthorizedScope limitedTo(RangeSet ranges, Authority by, Function<Prefix, String> why) {
    EntryCheck within =
        (row, location) ->
            ranges.contains(row.range())
                ? null
                : new EntryCheck.Objection(Severity.ERROR, CODE, why.apply(row), Field.PREFIX);
    return new AuthorizedScope(
        by, Stream.concat(checks.stream(), Stream.of(within)).toList(), stamp + by + ranges);
  }
}
