/** Keeps this replica's copy of each configured base file current. */
@NullMarked
package io.geofeed.base.source;

import org.jspecify.annotations.NullMarked;
