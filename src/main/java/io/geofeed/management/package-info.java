/** An operator's commands on feeds and versions, and their routes. */
@NullMarked
package io.geofeed.management;

import org.jspecify.annotations.NullMarked;
