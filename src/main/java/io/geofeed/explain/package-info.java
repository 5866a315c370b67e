/** Why an address gets its answer. */
@NullMarked
package io.geofeed.explain;

import org.jspecify.annotations.NullMarked;
