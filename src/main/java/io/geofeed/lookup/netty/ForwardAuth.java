package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.geofeed.base.asn.AutonomousSystem;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.format.Location;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.Place;
import io.geofeed.index.Placement;
import io.geofeed.ip.IpAddress;
import io.geofeed.lookup.DetailsResolver;
import io.geofeed.lookup.netty.LookupResponse.SharedHead;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.util.UriUtils;

/** Tells a reverse proxy where its visitor is, in headers, and whether to let them in. */
@Component
class ForwardAuth {
  /** Encoded, this is under 1 kB. nginx fails a request whose answer has 4 kB of headers. */
  private static final int MAX_CHARACTERS = 80;

  private static final Place NOWHERE = new Place(Location.NONE, null);
  private static final LookupResponse ADMITTED =
      new LookupResponse(SharedHead.of(HttpStatus.OK, Map.of()), new byte[0]);
  private static final LookupResponse BLOCKED =
      LookupResponse.of(
          new ServiceException(
              ErrorCode.COUNTRY_BLOCKED, "This site is not open to visitors from your location."));

  private final DetailsResolver details;

  /** A proxy sends the same query each time, and it may name a hundred countries. */
  private final LoadingCache<String, CountryRule> rules =
      Caffeine.newBuilder().maximumSize(64).executor(Runnable::run).build(CountryRule::parse);

  ForwardAuth(DetailsResolver details) {
    this.details = details;
  }

  /**
   * Every header is always there, even if empty: where one is missing, some proxies leave the
   * visitor's own in place.
   */
  LookupResponse answer(IpAddress visitor, @Nullable Placement placement, String query) {
    Place place = placement == null ? NOWHERE : placement.place();
    Location location = place.location();
    String country = requireNonNullElse(location.country(), CountryRule.UNKNOWN);
    boolean admitted = query.isEmpty() || requireNonNull(rules.get(query)).admits(country);
    Coordinates at = place.coordinates();
    String zone = placement == null ? null : details.locationOf(placement).timeZone();
    AutonomousSystem origin = details.originOf(visitor);
    return (admitted ? ADMITTED : BLOCKED)
        .with(
            Map.of(
                "X-Geo-Country", UriUtils.encode(country, UTF_8),
                "X-Geo-Region", UriUtils.encode(shortened(location.region()), UTF_8),
                "X-Geo-City", UriUtils.encode(shortened(location.city()), UTF_8),
                "X-Geo-Latitude", at == null ? "" : degrees(at.latitude()),
                "X-Geo-Longitude", at == null ? "" : degrees(at.longitude()),
                "X-Geo-Time-Zone", UriUtils.encodePath(shortened(zone), UTF_8),
                "X-Geo-Asn", origin == null ? "" : Long.toString(origin.number())));
  }

  private static String shortened(@Nullable String text) {
    if (text == null) {
      return "";
    }
    return text.codePointCount(0, text.length()) <= MAX_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_CHARACTERS));
  }

  /** To two decimals, as an answer has them. */
  private static String degrees(double value) {
    return Double.toString(Math.copySign(Math.round(Math.abs(value) * 100) / 100.0, value));
  }
}
