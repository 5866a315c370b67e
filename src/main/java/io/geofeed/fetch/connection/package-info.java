/** Reaching a server: the proxy, the choice among its addresses, and TLS. */
@NullMarked
package io.geofeed.fetch.connection;

import org.jspecify.annotations.NullMarked;
