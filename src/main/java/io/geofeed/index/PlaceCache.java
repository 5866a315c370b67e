package io.geofeed.index;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.geofeed.feed.content.StoredLocation;
import io.geofeed.format.Location;
import io.geofeed.geo.Gazetteer;
import org.springframework.stereotype.Component;

/** Keeps one {@link Place} for each distinct location that an index refers to. */
@Component
public class PlaceCache {
  /** So many places, with texts so short, are worth extra memory; only a hostile feed has more. */
  private static final int USUAL_COUNT = 100_000;

  private static final int USUAL_LENGTH = 100;

  private final Cache<String, Place> shared =
      Caffeine.newBuilder()
          .weakValues()
          .maximumWeight(Long.MAX_VALUE)
          .executor(Runnable::run)
          .weigher((String stored, Place place) -> weigh(place.location()))
          .build();

  /** Roughly the bytes of a place, its texts, and its slot here. */
  public static int weigh(Location location) {
    return 200
        + 2
            * (requireNonNullElse(location.city(), "").length()
                + requireNonNullElse(location.postalCode(), "").length());
  }

  /** Includes places that no index uses any more, until the garbage collector finds them. */
  public long weight() {
    shared.cleanUp();
    return shared.policy().eviction().orElseThrow().weightedSize().orElseThrow();
  }

  /** The place for a location as it is stored. Coordinates are found here, once for each. */
  public Place of(String stored) {
    Place known = shared.policy().getIfPresentQuietly(stored);
    return known != null ? known : shared.get(stored, this::create);
  }

  private Place create(String stored) {
    Location location = StoredLocation.unpack(stored);
    Place place =
        new Place(location, location.city() == null ? null : Gazetteer.bundled().resolve(location));
    return shared.estimatedSize() < USUAL_COUNT && stored.length() < USUAL_LENGTH
        ? place.withJson()
        : place;
  }
}
