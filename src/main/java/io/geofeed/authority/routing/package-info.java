/** A feed's authority by the ASes that originate its addresses (RFC 8805 section 8.1). */
@NullMarked
package io.geofeed.authority.routing;

import org.jspecify.annotations.NullMarked;
