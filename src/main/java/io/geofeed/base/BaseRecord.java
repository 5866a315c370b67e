package io.geofeed.base;

import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import org.jspecify.annotations.Nullable;

/**
 * Where a base places a network. It always names a country.
 *
 * @param coordinates with a radius of 0 if the base states none. Without a city they are only the
 *     centre of a country or region
 * @param regionName as the base has it, also where that gave no code
 */
public record BaseRecord(
    Location location,
    @Nullable Coordinates coordinates,
    @Nullable String regionName,
    @Nullable String timeZone) {
  /** Makes a record's part of an answer, once, when its file is loaded. */
  public interface Renderer {
    byte[] render(BaseRecord record);
  }
}
