/** The model of a feed: entries, locations and findings. */
@NullMarked
package io.geofeed.format;

import org.jspecify.annotations.NullMarked;
