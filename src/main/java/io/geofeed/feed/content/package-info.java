/** What is stored for a feed: its files, entries, versions and findings. */
@NullMarked
package io.geofeed.feed.content;

import org.jspecify.annotations.NullMarked;
