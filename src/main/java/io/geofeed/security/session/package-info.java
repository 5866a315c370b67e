/** Logins to the pages: sessions, cookies and CSRF tokens. */
@NullMarked
package io.geofeed.security.session;

import org.jspecify.annotations.NullMarked;
