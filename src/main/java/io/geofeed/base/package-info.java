/** Base databases: the places that answer where no feed has an entry. */
@NullMarked
package io.geofeed.base;

import org.jspecify.annotations.NullMarked;
