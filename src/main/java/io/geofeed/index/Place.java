package io.geofeed.index;

import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import org.jspecify.annotations.Nullable;

/** A location as answers give it. All entries with the same location share one. */
public final class Place {
  private final Location location;
  private final @Nullable Coordinates coordinates;
  // Copied from the location, which a load or a lookup then need not visit.
  private final boolean located;
  final @Nullable String country;

  /** Its part of an answer, ready made: gathering the fields costs a cache miss for each. */
  public final byte @Nullable [] json;

  /** Which {@link HeapTally} has counted it last. */
  int tallyMark;

  public Place(Location location, @Nullable Coordinates coordinates) {
    this(location, coordinates, null);
  }

  private Place(Location location, @Nullable Coordinates coordinates, byte @Nullable [] json) {
    this.location = location;
    this.coordinates = coordinates;
    this.located = location.located();
    this.country = location.country();
    this.json = json;
  }

  Place withJson() {
    return new Place(location, coordinates, new AnswerWriter().place(this).take());
  }

  public Location location() {
    return location;
  }

  public @Nullable Coordinates coordinates() {
    return coordinates;
  }

  public boolean located() {
    return located;
  }
}
