/** URLs as people write them, and the address of the file behind a page that shows it. */
@NullMarked
package io.geofeed.fetch.url;

import org.jspecify.annotations.NullMarked;
