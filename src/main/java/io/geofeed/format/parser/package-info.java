/** From the bytes of an RFC 8805 file to entries and findings. */
@NullMarked
package io.geofeed.format.parser;

import org.jspecify.annotations.NullMarked;
