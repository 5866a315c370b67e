/** Single lookups and forward-auth, served in front of WebFlux. */
@NullMarked
package io.geofeed.lookup.netty;

import org.jspecify.annotations.NullMarked;
