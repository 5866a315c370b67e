package io.geofeed.export;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.lookup.geoip2.GeoIp2Layout;

/** The database type that an MMDB file states, and the records that it has. */
record MmdbType(String name, GeoIp2Layout layout) {
  static boolean isValid(String name) {
    return name.matches("\\p{Graph}{1,100}");
  }

  /** From the parameter {@code type}. */
  static MmdbType parse(String name) {
    if (!isValid(name)) {
      throw new ServiceException(
          ErrorCode.BAD_REQUEST,
          "'type' must be one word of up to 100 ASCII characters, such as GeoLite2-City.");
    }
    return new MmdbType(name, name.endsWith("-Country") ? GeoIp2Layout.COUNTRY : GeoIp2Layout.CITY);
  }
}
