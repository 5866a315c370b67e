/** The connection pool, migrations and transactions. */
@NullMarked
package io.geofeed.database;

import org.jspecify.annotations.NullMarked;
