/**
 * What the routes have in common: problem details, malformed requests, large bodies, slow clients
 * and OpenAPI.
 */
@NullMarked
package io.geofeed.web;

import org.jspecify.annotations.NullMarked;
