/** From the bytes of a file to rows of fields. */
@NullMarked
package io.geofeed.format.csv;

import org.jspecify.annotations.NullMarked;
