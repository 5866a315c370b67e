/** The pages that register, list, show and change feeds. */
@NullMarked
package io.geofeed.admin.feed;

import org.jspecify.annotations.NullMarked;
