package io.geofeed.database;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What kind of replica this is.
 *
 * @param lookupOnly it only reads the database: it migrates, fetches and changes nothing
 */
@ConfigurationProperties("geofeed")
public record ReplicaProperties(@DefaultValue("false") boolean lookupOnly) {}
