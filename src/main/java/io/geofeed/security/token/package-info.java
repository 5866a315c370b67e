/** Bearer tokens, and the throttle on guessing them. */
@NullMarked
package io.geofeed.security.token;

import org.jspecify.annotations.NullMarked;
