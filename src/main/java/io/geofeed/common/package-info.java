/** The few types that all packages share: errors, paging, temporary files and the heap budget. */
@NullMarked
package io.geofeed.common;

import org.jspecify.annotations.NullMarked;
