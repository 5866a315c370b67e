/** Answers as DNS LOC, DHCP options, GML and PIDF-LO. */
@NullMarked
package io.geofeed.lookup.formats;

import org.jspecify.annotations.NullMarked;
