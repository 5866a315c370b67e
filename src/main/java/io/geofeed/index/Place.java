package io.geofeed.index;

import io.geofeed.base.BaseRecord;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import org.jspecify.annotations.Nullable;

/** A location as answers give it. All entries with the same location share one. */
public final class Place {
  /** Assumed for a base's city that comes without a radius. */
  private static final int CITY_RADIUS_KM = 50;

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

  static Place of(BaseRecord record) {
    return new Place(record.location(), record.coordinates());
  }

  Place withJson() {
    return new Place(location, coordinates, new AnswerWriter().place(this).take());
  }

  public Location location() {
    return location;
  }

  /**
   * The circle for LOC, DHCP, GML and PIDF-LO. Null without a city: a base then gives the centre of
   * a country or region, which a device would take for its position.
   */
  public @Nullable Coordinates cityCircle() {
    if (coordinates == null || location.city() == null) {
      return null;
    }
    return coordinates.radiusKm() > 0
        ? coordinates
        : new Coordinates(coordinates.latitude(), coordinates.longitude(), CITY_RADIUS_KM);
  }

  /** The radius is 0 where a base states none. */
  public @Nullable Coordinates coordinates() {
    return coordinates;
  }

  public boolean located() {
    return located;
  }
}
