/** What a response's header fields say: framing, cookies, and when to ask again (RFC 9111). */
@NullMarked
package io.geofeed.fetch.header;

import org.jspecify.annotations.NullMarked;
