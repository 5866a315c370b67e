/** The merged data as files: RFC 8805 CSV, JSON Lines, MMDB and a list of prefixes. */
@NullMarked
package io.geofeed.export;

import org.jspecify.annotations.NullMarked;
