/** The PostgreSQL server that the jar carries, and its data folder. */
@NullMarked
package io.geofeed.database.embedded;

import org.jspecify.annotations.NullMarked;
