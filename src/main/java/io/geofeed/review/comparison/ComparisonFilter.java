package io.geofeed.review.comparison;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.Labelled;
import io.geofeed.common.ServiceException;
import io.geofeed.format.Location;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Narrows the rows of a comparison, and not its totals. Null or empty means any. */
public record ComparisonFilter(
    @Nullable String differs, @Nullable String feedCountry, @Nullable String baseCountry) {

  public ComparisonFilter {
    differs =
        differs == null || differs.isEmpty()
            ? null
            : Labelled.parse(Comparison.Differs.class, differs).label();
    feedCountry = checkedCountry("feedCountry", feedCountry);
    baseCountry = checkedCountry("baseCountry", baseCountry);
  }

  boolean matches(Comparison.Differs kind, Location feed, Location base) {
    return (differs == null || differs.equals(kind.label()))
        && (feedCountry == null || feedCountry.equals(feed.country()))
        && (baseCountry == null || baseCountry.equals(base.country()));
  }

  private static @Nullable String checkedCountry(String name, @Nullable String code) {
    if (code == null || code.isEmpty()) {
      return null;
    }
    if (!code.matches("[A-Za-z]{2}")) {
      throw new ServiceException(ErrorCode.BAD_REQUEST, name + " must be a country's two letters.");
    }
    return code.toUpperCase(Locale.ROOT);
  }
}
