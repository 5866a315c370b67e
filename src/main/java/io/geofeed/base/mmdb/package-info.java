/** Reads MaxMind DB files, without trusting them. */
@NullMarked
package io.geofeed.base.mmdb;

import org.jspecify.annotations.NullMarked;
