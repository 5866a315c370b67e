/** Registered feeds: what the operator set, and how each is doing. */
@NullMarked
package io.geofeed.feed;

import org.jspecify.annotations.NullMarked;
