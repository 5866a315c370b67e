/** Login through an OpenID provider. */
@NullMarked
package io.geofeed.security.oidc;

import org.jspecify.annotations.NullMarked;
