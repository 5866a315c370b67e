package io.geofeed.lookup.geoip2;

import io.geofeed.common.Labelled;

/** The two kinds of GeoIP2 record. A country record has only the continent and the country. */
public enum GeoIp2Layout implements Labelled {
  CITY,
  COUNTRY
}
