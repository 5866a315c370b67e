package io.geofeed.common;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the {@code after} that gives the following part. */
public record Page<T>(List<T> items, @Nullable String next) {}
