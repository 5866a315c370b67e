package io.geofeed.lookup;

import io.geofeed.base.asn.AutonomousSystem;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.geo.Continent;
import io.geofeed.geo.LocationDetails;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The fields that {@code details=true} adds to an {@link Answer}.
 *
 * @param updatedAt when the feed's version was fetched, or the base was built
 */
public record AnswerDetails(
    @Nullable String countryName,
    @Nullable String regionName,
    @Nullable Continent continent,
    @Nullable Boolean inEuropeanUnion,
    @Nullable String timeZone,
    @Nullable Long asn,
    @Nullable String asOrganization,
    @Nullable Instant updatedAt) {

  static AnswerDetails of(
      LocationDetails location, @Nullable AutonomousSystem origin, @Nullable Instant updatedAt) {
    return new AnswerDetails(
        location.countryName(),
        location.regionName(),
        location.continent(),
        location.countryName() == null ? null : Boolean.valueOf(location.inEuropeanUnion()),
        location.timeZone(),
        origin == null ? null : Long.valueOf(origin.number()),
        origin == null ? null : origin.organization(),
        updatedAt);
  }

  /** Reads the parameter, in the spellings that Spring takes on the other routes. */
  public static boolean areWanted(@Nullable String parameter) {
    return switch (parameter == null ? "" : parameter.toLowerCase(Locale.ROOT)) {
      case "true", "on", "yes", "1" -> true;
      case "false", "off", "no", "0", "" -> false;
      default ->
          throw new ServiceException(ErrorCode.BAD_REQUEST, "'details' must be true or false.");
    };
  }

  public byte[] toJson() {
    return JsonMapper.shared().writeValueAsBytes(this);
  }
}
