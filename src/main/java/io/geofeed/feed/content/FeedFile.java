package io.geofeed.feed.content;

import io.geofeed.common.Problem;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A stored file; {@code readWith} identifies the rules that gave its entries and findings. */
public record FeedFile(
    long id,
    long feedId,
    long size,
    @Nullable Charset responseCharset,
    String readWith,
    int accepted,
    long weight,
    @Nullable Problem problem) {}
