/** Answers as GeoIP2 records, and MaxMind's web service protocol. */
@NullMarked
package io.geofeed.lookup.geoip2;

import org.jspecify.annotations.NullMarked;
