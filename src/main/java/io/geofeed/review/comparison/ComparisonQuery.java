package io.geofeed.review.comparison;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.geofeed.base.BaseDatabaseHolder;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.geofeed.database.TransactionRunner;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.feed.content.EntryQuery;
import io.geofeed.feed.content.FeedFile;
import io.geofeed.feed.content.FeedFileRepository;
import io.geofeed.format.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Compares a feed's version in service with this replica's base, a few blocks at a time. */
@Component
public class ComparisonQuery {
  private static final int MAX_COUNTRY_PAIRS = 1000;

  /** All that the totals depend on. */
  private record Subject(FeedFile file, String baseFingerprint) {}

  private record Totals(
      int compared, int countryDiffers, int cityDiffers, List<Comparison.CountryPair> pairs) {}

  private final FeedQuery feeds;
  private final FeedFileRepository files;
  private final EntryQuery entries;
  private final BaseDatabaseHolder bases;
  private final TransactionRunner transactions;

  /** The totals take a pass over the whole feed, which its further pages need not repeat. */
  private final Cache<Subject, Totals> cachedTotals = Caffeine.newBuilder().maximumSize(16).build();

  ComparisonQuery(
      FeedQuery feeds,
      FeedFileRepository files,
      EntryQuery entries,
      BaseDatabaseHolder bases,
      TransactionRunner transactions) {
    this.feeds = feeds;
    this.files = files;
    this.entries = entries;
    this.bases = bases;
    this.transactions = transactions;
  }

  public Comparison of(long feedId, ComparisonFilter filter, Paging paging) {
    return transactions.snapshot(
        () -> {
          Feed feed = feeds.get(feedId);
          BaseSnapshot base = bases.require();
          List<Comparison.Row> rows = new ArrayList<>();
          scan(
              feed,
              base,
              filter,
              paging.afterNumber(0),
              row -> rows.add(row) && rows.size() < paging.rows());
          Page<Comparison.Row> page = paging.page(rows, Comparison.Row::line);
          Totals totals = totals(feed, base);
          return new Comparison(
              totals.compared(),
              totals.countryDiffers(),
              totals.cityDiffers(),
              totals.pairs(),
              page.items(),
              page.next());
        });
  }

  /** Passes on every row that matches, in file order. */
  void forEach(long feedId, ComparisonFilter filter, Consumer<Comparison.Row> consumer) {
    transactions.snapshot(
        () -> {
          scan(
              feeds.get(feedId),
              bases.require(),
              filter,
              0,
              row -> {
                consumer.accept(row);
                return true;
              });
          return true;
        });
  }

  private void scan(
      Feed feed,
      BaseSnapshot base,
      ComparisonFilter filter,
      long afterLine,
      Predicate<Comparison.Row> wantsMore) {
    EntryComparer comparer = new EntryComparer(base);
    entries.scan(
        feed,
        afterLine,
        entry -> {
          EntryComparer.Verdict verdict = comparer.compare(entry);
          if (verdict == null
              || verdict.differs() == null
              || !filter.matches(verdict.differs(), entry.location(), verdict.base())) {
            return true;
          }
          return wantsMore.test(
              new Comparison.Row(
                  entry.line(),
                  entry.prefix().toString(),
                  verdict.differs(),
                  entry.location(),
                  verdict.base()));
        });
  }

  private Totals totals(Feed feed, BaseSnapshot base) {
    Long fileId = feed.liveFileId();
    if (fileId == null) {
      return new Tally().totals();
    }
    return cachedTotals.get(
        new Subject(files.get(fileId), base.fingerprint()),
        subject -> {
          EntryComparer comparer = new EntryComparer(base);
          Tally tally = new Tally();
          entries.scan(
              feed,
              0,
              entry -> {
                tally.add(entry, comparer.compare(entry));
                return true;
              });
          return tally.totals();
        });
  }

  private static final class Tally {
    private final Map<List<String>, Integer> pairs = new HashMap<>();
    private int compared;
    private int countryDiffers;
    private int cityDiffers;

    void add(Entry entry, EntryComparer.@Nullable Verdict verdict) {
      if (verdict == null) {
        return;
      }
      compared++;
      if (verdict.differs() == Comparison.Differs.CITY) {
        cityDiffers++;
      } else if (verdict.differs() == Comparison.Differs.COUNTRY) {
        countryDiffers++;
        pairs.merge(
            List.of(
                Objects.requireNonNull(entry.location().country()),
                Objects.requireNonNull(verdict.base().country())),
            1,
            Integer::sum);
      }
    }

    Totals totals() {
      return new Totals(
          compared,
          countryDiffers,
          cityDiffers,
          pairs.entrySet().stream()
              .map(
                  pair ->
                      new Comparison.CountryPair(
                          pair.getKey().get(0), pair.getKey().get(1), pair.getValue()))
              .sorted(
                  Comparator.comparingInt(Comparison.CountryPair::entries)
                      .reversed()
                      .thenComparing(Comparison.CountryPair::feed)
                      .thenComparing(Comparison.CountryPair::base))
              .limit(MAX_COUNTRY_PAIRS)
              .toList());
    }
  }
}
