package io.geofeed.common;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The part of a list that a caller asks for. */
public record Paging(@Nullable Integer limit, @Nullable String after) {
  public static final int MAX_LIMIT = 1000;
  private static final int DEFAULT_LIMIT = 100;

  public Paging {
    if (limit != null && (limit < 1 || limit > MAX_LIMIT)) {
      throw new ServiceException(
          ErrorCode.INVALID_LIMIT, "limit must be from 1 to " + MAX_LIMIT + ".");
    }
    after = after == null || after.isEmpty() ? null : after;
  }

  /** How many rows to query: one more than is shown tells whether there is a next page. */
  public int rows() {
    return requireNonNullElse(limit, DEFAULT_LIMIT) + 1;
  }

  /** A cursor that is one number, or {@code start} on the first page. */
  public long afterNumber(long start) {
    return afterNumbers(start)[0];
  }

  /** A cursor of numbers joined by dots, or {@code start} on the first page. */
  public long[] afterNumbers(long... start) {
    if (after == null) {
      return start;
    }
    String[] parts = after.split("\\.", -1);
    if (parts.length != start.length
        || !Arrays.stream(parts).allMatch(p -> p.matches("\\d{1,18}"))) {
      throw badCursor();
    }
    return Arrays.stream(parts).mapToLong(Long::parseLong).toArray();
  }

  public static ServiceException badCursor() {
    return new ServiceException(
        ErrorCode.INVALID_CURSOR, "after must be the 'next' of an earlier page.");
  }

  /** The page for the result of a query for {@link #rows} rows. */
  public <T> Page<T> page(List<T> found, Function<T, Object> cursor) {
    if (found.size() < rows()) {
      return new Page<>(found, null);
    }
    List<T> items = found.subList(0, rows() - 1);
    return new Page<>(items, cursor.apply(items.get(items.size() - 1)).toString());
  }
}
