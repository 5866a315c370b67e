package io.geofeed.lookup.formats;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.geo.Coordinates;
import io.geofeed.geo.dhcp.PidfLo;
import io.geofeed.index.Place;
import io.geofeed.ip.IpAddress;
import java.time.Clock;
import org.springframework.stereotype.Component;

/** An answer as a PIDF-LO document. */
@Component
public class PidfLoFactory {
  private final Clock clock;

  PidfLoFactory(Clock clock) {
    this.clock = clock;
  }

  public String of(IpAddress address, Place place) {
    if (!place.location().located()) {
      throw new ServiceException(
          ErrorCode.NO_LOCATION, "The entry for this address says that it has no location.");
    }
    Coordinates city = place.cityCircle();
    return PidfLo.write(
        address,
        place.location(),
        city == null ? null : EncodedPosition.position(city),
        clock.instant());
  }
}
