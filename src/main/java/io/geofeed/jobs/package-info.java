/** What all background work shares: polling loops, leases and their fence, and back-off. */
@NullMarked
package io.geofeed.jobs;

import org.jspecify.annotations.NullMarked;
