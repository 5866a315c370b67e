/** The immutable index that answers lookups. No HTTP and no database. */
@NullMarked
package io.geofeed.index;

import org.jspecify.annotations.NullMarked;
