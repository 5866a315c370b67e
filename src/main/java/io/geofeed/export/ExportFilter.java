package io.geofeed.export;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.PlaceDatabase;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.PlainText;
import io.geofeed.common.ServiceException;
import io.geofeed.format.Iso3166;
import io.geofeed.index.BaseMatch;
import io.geofeed.index.Match;
import io.geofeed.index.Placement;
import io.geofeed.ip.Prefix;
import io.geofeed.ip.RangeSet;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Which answers an export is narrowed to. An answer must meet every condition that is not empty.
 * Filters that select alike are equal, however their parameters were spelled.
 */
record ExportFilter(List<Long> feedIds, List<String> countries, RangeSet overlaps) {

  /** An empty value is an error: from an unset shell variable, it would select everything. */
  static ExportFilter parse(Map<String, List<String>> query) {
    return new ExportFilter(
        items(query, "feedId", ExportFilter::feedId),
        items(query, "country", ExportFilter::country),
        RangeSet.of(items(query, "overlaps", ExportFilter::prefix)));
  }

  private static <T extends Comparable<T>> List<T> items(
      Map<String, List<String>> query, String name, Function<String, T> reader) {
    return query.getOrDefault(name, List.of()).stream()
        .flatMap(list -> list == null ? Stream.of("") : Stream.of(list.split(",", -1)))
        .map(String::strip)
        .map(reader)
        .distinct()
        .sorted()
        .toList();
  }

  private static Long feedId(String text) {
    if (!text.matches("[0-9]{1,18}")) {
      throw invalid(ErrorCode.BAD_REQUEST, "feedId", text, "a feed's id. Give ids such as 1,7.");
    }
    return Long.valueOf(text);
  }

  private static String country(String text) {
    String code = Iso3166.country(text.toUpperCase(Locale.ROOT));
    if (code == null) {
      throw invalid(
          ErrorCode.BAD_REQUEST, "country", text, "a country code. Give codes such as GB,US.");
    }
    return code;
  }

  private static Prefix prefix(String text) {
    Prefix prefix = Prefix.tryParse(text);
    if (prefix == null) {
      throw invalid(
          ErrorCode.INVALID_PREFIX, "overlaps", text, "a prefix. Give one such as 192.0.2.0/24.");
    }
    if (prefix.hasHostBits()) {
      throw invalid(
          ErrorCode.INVALID_PREFIX,
          "overlaps",
          text,
          "a network's first address. Did you mean " + prefix.network() + "?");
    }
    return prefix;
  }

  private static ServiceException invalid(
      ErrorCode code, String parameter, String value, String expected) {
    return new ServiceException(
        code,
        "'%s' has %s, which is not %s".formatted(parameter, PlainText.cited(value), expected));
  }

  boolean selectsAll() {
    return feedIds.isEmpty() && countries.isEmpty() && overlaps.isEmpty();
  }

  /** Whether a row's answer is selected. It keeps a cache, and is for one thread. */
  Predicate<Placement> newPredicate() {
    IdentityHashMap<PlaceDatabase, BitSet> verdicts = new IdentityHashMap<>();
    return row -> {
      if (row instanceof Match entry) {
        return (feedIds.isEmpty() || Collections.binarySearch(feedIds, entry.feedId()) >= 0)
            && selects(entry.publishedPrefix())
            && (countries.isEmpty() || inCountries(row));
      }
      return feedIds.isEmpty()
          && selects(row.prefix())
          && (countries.isEmpty() || inCountries((BaseMatch) row, verdicts));
    };
  }

  private boolean selects(Prefix prefix) {
    return overlaps.isEmpty() || overlaps.overlaps(prefix.range());
  }

  private boolean inCountries(Placement row) {
    String country = row.place().location().country();
    return country != null && Collections.binarySearch(countries, country) >= 0;
  }

  /** A base's record is decoded once. It has two bits: whether that was done, and the verdict. */
  private boolean inCountries(BaseMatch row, IdentityHashMap<PlaceDatabase, BitSet> verdicts) {
    BaseNetwork network = row.network();
    BitSet bits = verdicts.computeIfAbsent(network.base().file(), file -> new BitSet());
    int decoded = 2 * network.slot();
    if (!bits.get(decoded)) {
      bits.set(decoded, decoded + (inCountries(row) ? 2 : 1));
    }
    return bits.get(decoded + 1);
  }
}
