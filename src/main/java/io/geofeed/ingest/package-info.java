/** From due to served: the dispatcher, the three jobs on a feed, and the publisher. */
@NullMarked
package io.geofeed.ingest;

import org.jspecify.annotations.NullMarked;
