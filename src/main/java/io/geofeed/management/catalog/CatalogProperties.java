package io.geofeed.management.catalog;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Where the catalog comes from.
 *
 * @param file a path in place of the built-in list; empty for no catalog
 */
@ConfigurationProperties("geofeed.catalog")
record CatalogProperties(@Nullable String file) {}
