/** Which AS originates an address, from the configured AS tables. */
@NullMarked
package io.geofeed.base.asn;

import org.jspecify.annotations.NullMarked;
