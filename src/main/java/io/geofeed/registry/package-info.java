/** What the address registries say: their objects, and which one governs an address. */
@NullMarked
package io.geofeed.registry;

import org.jspecify.annotations.NullMarked;
