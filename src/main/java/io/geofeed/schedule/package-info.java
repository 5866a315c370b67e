/** When each feed is due, and how its fetches ended. */
@NullMarked
package io.geofeed.schedule;

import org.jspecify.annotations.NullMarked;
