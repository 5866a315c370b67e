package io.geofeed.lookup.formats;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.geo.Coordinates;
import io.geofeed.geo.dhcp.DhcpOptions;
import io.geofeed.geo.dhcp.Gml;
import io.geofeed.geo.dhcp.Position;
import io.geofeed.geo.loc.Loc;
import io.geofeed.geo.loc.LocJson;
import org.jspecify.annotations.Nullable;

/** One position in every format. {@code altitude} is in {@code altitudeUnit}. */
public record EncodedPosition(
    double latitude,
    double longitude,
    @Nullable Double altitude,
    @Nullable String altitudeUnit,
    String datum,
    LocJson loc,
    DhcpOptions dhcp,
    String gml) {

  public static EncodedPosition of(Coordinates city) {
    double radius = 1000.0 * city.radiusKm();
    return of(position(city), Loc.of(city.latitude(), city.longitude(), null, radius, null));
  }

  static Position position(Coordinates city) {
    return Position.around(city.latitude(), city.longitude(), 1000.0 * city.radiusKm(), null, null);
  }

  static EncodedPosition of(Loc loc) {
    // LOC gives diameters: of the thing itself, and of the error in where it is.
    double radius = (loc.sizeMetres() + loc.horizontalPrecisionMetres()) / 2;
    double height = (loc.sizeMetres() + loc.verticalPrecisionMetres()) / 2;
    return of(
        Position.around(
            loc.latitude(),
            loc.longitude(),
            radius,
            loc.hasAltitude() ? loc.altitudeMetres() : null,
            loc.hasAltitude() ? height : null),
        loc);
  }

  static EncodedPosition of(Position position) {
    Double metres = position.inFloors() ? null : position.altitude();
    Double height = position.verticalRadiusMetres();
    // What LOC cannot hold, it calls unknown. The other formats may still hold it.
    return of(
        position,
        Loc.of(
            position.latitude(),
            position.longitude(),
            metres != null && Loc.holdsAltitude(metres) ? metres : null,
            requireNonNullElse(position.horizontalRadiusMetres(), Loc.UNKNOWN_RADIUS_METRES),
            height != null && height <= Loc.UNKNOWN_RADIUS_METRES ? height : null));
  }

  private static EncodedPosition of(Position position, Loc loc) {
    return new EncodedPosition(
        position.latitude(),
        position.longitude(),
        position.altitude(),
        position.altitudeUnit(),
        position.datum(),
        LocJson.of(loc),
        DhcpOptions.of(position),
        Gml.write(position));
  }
}
