package io.geofeed.review.comparison;

import io.geofeed.base.BaseNetwork;
import io.geofeed.base.BaseSnapshot;
import io.geofeed.format.Entry;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.geo.Gazetteer;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares entries with the base's record for their first address. For one thread at a time. */
final class EntryComparer {
  private static final int MAX_REMEMBERED = 10_000;

  /** A district in brackets, as DB-IP adds it, and all but letters and digits. */
  private static final Pattern IGNORED = Pattern.compile("\\([^()]*\\)$|[^\\p{L}\\p{N}]");

  /** The base's place, and how the entry differs from it, if it does. */
  record Verdict(Location base, Comparison.@Nullable Differs differs) {}

  private record Pair(Location feed, String baseFile, int slot) {}

  private final BaseSnapshot base;

  /** Many entries share both places, which are then decoded and matched once. */
  private final Map<Pair, Verdict> remembered = new HashMap<>();

  EntryComparer(BaseSnapshot base) {
    this.base = base;
  }

  /** Null if the entry names no country, or the base has no record for it. */
  @Nullable Verdict compare(Entry entry) {
    Location feed = entry.location();
    BaseNetwork network = feed.country() == null ? null : base.find(entry.prefix().address());
    if (network == null) {
      return null;
    }
    if (remembered.size() == MAX_REMEMBERED) {
      remembered.clear();
    }
    return remembered.computeIfAbsent(
        new Pair(feed, network.base().fingerprint(), network.slot()),
        pair -> verdict(feed, network.record().location()));
  }

  private static Verdict verdict(Location feed, Location base) {
    if (!Objects.equals(feed.country(), base.country())) {
      return new Verdict(base, Comparison.Differs.COUNTRY);
    }
    return new Verdict(base, citiesDiffer(feed, base) ? Comparison.Differs.CITY : null);
  }

  /** Two spellings, or two names that the gazetteer has for one place, are no difference. */
  private static boolean citiesDiffer(Location feed, Location base) {
    String one = feed.city();
    String other = base.city();
    if (one == null || other == null || letters(one).equals(letters(other))) {
      return false;
    }
    Coordinates place = Gazetteer.bundled().resolve(feed);
    return place == null || !place.equals(Gazetteer.bundled().resolve(base));
  }

  private static String letters(String city) {
    return IGNORED
        .matcher(Normalizer.normalize(city, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }
}
