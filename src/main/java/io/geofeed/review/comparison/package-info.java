/** Where a feed differs from the base. It only informs: nothing here holds a version. */
@NullMarked
package io.geofeed.review.comparison;

import org.jspecify.annotations.NullMarked;
