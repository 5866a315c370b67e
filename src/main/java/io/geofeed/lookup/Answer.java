package io.geofeed.lookup;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.geofeed.feed.Authority;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.AnswerWriter;
import io.geofeed.index.Match;
import io.geofeed.index.Place;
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
    long feedId,
    Authority authority) {

  public Place place() {
    return new Place(
        location,
        latitude == null || longitude == null || accuracyRadiusKm == null
            ? null
            : new Coordinates(latitude, longitude, accuracyRadiusKm));
  }

  public static Answer of(IpAddress address, Match match) {
    Location location = match.place().location();
    Coordinates at = match.place().coordinates();
    return new Answer(
        address.toString(),
        match.prefix().toString(),
        location.located(),
        location,
        at == null ? null : at.latitude(),
        at == null ? null : at.longitude(),
        at == null ? null : at.radiusKm(),
        match.source().feedId(),
        match.source().authority());
  }
}
