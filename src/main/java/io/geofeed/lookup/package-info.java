/** The routes that answer where an address is. */
@NullMarked
package io.geofeed.lookup;

import org.jspecify.annotations.NullMarked;
