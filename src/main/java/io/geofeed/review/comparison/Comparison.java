package io.geofeed.review.comparison;

import io.geofeed.common.Labelled;
import io.geofeed.format.Location;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feed against the base: totals over all its entries, and one page of those that differ.
 *
 * @param compared how many entries name a country and have a record in the base
 * @param cityDiffers how many have the same country, and another city
 * @param countryPairs the most frequent first
 */
public record Comparison(
    int compared,
    int countryDiffers,
    int cityDiffers,
    List<CountryPair> countryPairs,
    List<Row> items,
    @Nullable String next) {

  /** The widest field in which two places differ. */
  public enum Differs implements Labelled {
    COUNTRY,
    CITY
  }

  /** How many entries the feed puts in one country and the base in another. */
  public record CountryPair(String feed, String base, int entries) {}

  /** An entry, and the base's place for its first address. */
  public record Row(int line, String prefix, Differs differs, Location feed, Location base) {}
}
