package io.geofeed.geo;

import static io.geofeed.geo.NameMatcher.LEAD_IN_REGION;
import static io.geofeed.geo.NameMatcher.TOWN;
import static io.geofeed.geo.NameMatcher.WELL_KNOWN;

import io.geofeed.geo.PlaceTable.KnownPlace;
import io.geofeed.geo.PlaceTable.KnownRegion;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a place by the parts of a name that gives none as a whole. Each part is evidence. */
final class CompoundNameMatcher {
  /** As in "Crown Heights (Brooklyn)" and "Dallas, GA". */
  private static final Pattern REMARK = Pattern.compile("([^(\\[,]++)[(\\[,]([^()\\[\\],]*+).*");

  /** As in "Frankfurt a.M." and "Austin TX". */
  private static final Pattern INITIALS =
      Pattern.compile("(.+?) ((?:\\p{L}\\. ?){1,3}\\p{L}?|[A-Z]{2})");

  private static final String JOINERS = "-–/& ";

  private final NameMatcher matcher;
  private final @Nullable KnownRegion stated;

  CompoundNameMatcher(NameMatcher matcher, @Nullable KnownRegion stated) {
    this.matcher = matcher;
    this.stated = stated;
  }

  @Nullable KnownPlace match(String name) {
    Matcher remark = REMARK.matcher(name);
    if (remark.matches()) {
      return withRemark(remark.group(1).strip(), remark.group(2).strip());
    }
    if (!matcher.candidates(name).isEmpty()) {
      // It is one place's name after all, but that place is elsewhere or ambiguous.
      return null;
    }
    Matcher initials = INITIALS.matcher(name);
    return initials.matches() ? withRemark(initials.group(1), initials.group(2)) : joined(name);
  }

  private @Nullable KnownPlace withRemark(String name, String remark) {
    KnownRegion region = matcher.regionCalled(remark);
    if (region != null) {
      KnownRegion both = stated == null ? region : matcher.narrower(region, stated);
      if (both != null) {
        return matcher.match(name, both);
      }
    }
    KnownPlace named = matcher.match(name, stated);
    if (matcher.isCountry(remark)) {
      return named;
    }
    KnownPlace remarked = matcher.match(remark, stated);
    if (remarked != null) {
      return weighed(name, named, remarked);
    }
    if (named == null || region != null) {
      // The remark may name another region than the stated one.
      return null;
    }
    return stated != null || isOnlyCity(name, named) ? named : null;
  }

  /** Either may be the district, and the other its city. */
  private @Nullable KnownPlace weighed(
      String name, @Nullable KnownPlace named, KnownPlace remarked) {
    if (named != null && (named.covers(remarked) || remarked.covers(named))) {
      return named;
    }
    KnownPlace near = namesakeAround(name, remarked);
    if (near != null) {
      return near;
    }
    if (named != null && named.population() >= (stated == null ? WELL_KNOWN : TOWN)) {
      return named;
    }
    if (named != null && named.population() >= remarked.population() * LEAD_IN_REGION) {
      return named;
    }
    // The name is then of a district that the table lacks, unless it has a town of that name.
    int town = stated == null ? TOWN : WELL_KNOWN;
    boolean isDistrict =
        matcher.namesakes(name).stream().allMatch(place -> place.population() < town);
    return isDistrict && remarked.population() >= WELL_KNOWN ? remarked : null;
  }

  /** If not, the remark may be what tells a town from it, as in "Frankfurt a.O.". */
  private boolean isOnlyCity(String name, KnownPlace city) {
    return city.population() >= WELL_KNOWN
        && matcher.namesakes(name).stream()
            .allMatch(other -> other.population() < TOWN || city.covers(other));
  }

  /**
   * A well-known city, and then its neighbour or district: "Dallas-Fort Worth", "Berlin-Mitte". An
   * unknown second part needs a region, and more than a space: Buffalo Creek is not in Buffalo.
   */
  private @Nullable KnownPlace joined(String name) {
    for (int at = name.length() - 2; at > 0; at--) {
      char joiner = name.charAt(at);
      KnownPlace city =
          JOINERS.indexOf(joiner) < 0 ? null : matcher.match(name.substring(0, at), stated);
      if (city == null || NameMatcher.weight(city) < WELL_KNOWN) {
        continue;
      }
      String rest = name.substring(at + 1);
      if (namesakeAround(rest, city) != null
          || (joiner != ' ' && stated != null && matcher.match(rest, stated) == null)) {
        return city;
      }
    }
    return null;
  }

  private @Nullable KnownPlace namesakeAround(String name, KnownPlace centre) {
    return matcher.namesakes(name).stream()
        .filter(place -> centre.covers(place) || place.covers(centre))
        .findFirst()
        .orElse(null);
  }
}
