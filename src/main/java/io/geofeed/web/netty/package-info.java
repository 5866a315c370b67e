/** What every connection gets, below WebFlux: timeouts, and fixes for the server's edge cases. */
@NullMarked
package io.geofeed.web.netty;

import org.jspecify.annotations.NullMarked;
