/** Feeds whose file the operator supplies, corrections to answers, and downloads of any file. */
@NullMarked
package io.geofeed.management.local;

import org.jspecify.annotations.NullMarked;
