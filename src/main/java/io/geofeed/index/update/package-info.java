/** Keeps this replica's index current, and within its share of the heap. */
@NullMarked
package io.geofeed.index.update;

import org.jspecify.annotations.NullMarked;
