/** Asks the registries by RDAP. */
@NullMarked
package io.geofeed.registry.rdap;

import org.jspecify.annotations.NullMarked;
