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

/**
 * What a feed may speak for, as checks that each of its rows must pass.
 *
 * @param registryFingerprint changes with what the registries give the feed
 */
public record AuthorizedScope(
    Authority authority, List<EntryCheck> checks, String registryFingerprint) {
  public static final String CODE = "not-authoritative";

  static final AuthorizedScope UNLIMITED = new AuthorizedScope(Authority.UNVERIFIED, List.of(), "");

  AuthorizedScope limitedTo(
      RangeSet ranges, Authority by, Function<Prefix, String> advice, String fingerprint) {
    EntryCheck within =
        (row, location) ->
            ranges.contains(row.range())
                ? null
                : new EntryCheck.Objection(Severity.ERROR, CODE, advice.apply(row), Field.PREFIX);
    return new AuthorizedScope(
        by,
        Stream.concat(checks.stream(), Stream.of(within)).toList(),
        registryFingerprint + fingerprint);
  }
}
