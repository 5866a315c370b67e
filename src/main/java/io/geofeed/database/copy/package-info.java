/** PostgreSQL's binary COPY, for whatever is bulky. */
@NullMarked
package io.geofeed.database.copy;

import org.jspecify.annotations.NullMarked;
