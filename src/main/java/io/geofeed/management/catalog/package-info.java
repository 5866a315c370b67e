/** Well-known feeds that an operator can register without knowing their URLs. */
@NullMarked
package io.geofeed.management.catalog;

import org.jspecify.annotations.NullMarked;
