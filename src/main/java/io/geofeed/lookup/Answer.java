package io.geofeed.lookup;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.geofeed.feed.Authority;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.AnswerWriter;
import io.geofeed.index.Place;
import io.geofeed.index.Placement;
import io.geofeed.ip.IpAddress;
import org.jspecify.annotations.Nullable;

/** The body of a lookup. {@link AnswerWriter} writes the same JSON without building one. */
public record Answer(
    String ip,
    String prefix,
    boolean located,
    @JsonUnwrapped Location location,
    @Nullable Double latitude,
    @Nullable Double longitude,
    @Nullable Integer accuracyRadiusKm,
    @Nullable Long feedId,
    Authority authority) {

  public Place place() {
    return new Place(
        location,
        latitude == null || longitude == null
            ? null
            : new Coordinates(latitude, longitude, requireNonNullElse(accuracyRadiusKm, 0)));
  }

  public static Answer of(IpAddress address, Placement match) {
    Place place = match.place();
    Location location = place.location();
    Coordinates at = place.coordinates();
    return new Answer(
        address.toString(),
        match.prefix().toString(),
        location.located(),
        location,
        at == null ? null : at.latitude(),
        at == null ? null : at.longitude(),
        at == null || at.radiusKm() == 0 ? null : at.radiusKm(),
        match.feedId(),
        match.authority());
  }
}
