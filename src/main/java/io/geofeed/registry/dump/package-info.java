/** Reads the registries' bulk dumps. */
@NullMarked
package io.geofeed.registry.dump;

import org.jspecify.annotations.NullMarked;
