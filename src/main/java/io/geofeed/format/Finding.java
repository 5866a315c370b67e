package io.geofeed.format;

import io.geofeed.ip.Prefix;
import org.jspecify.annotations.Nullable;

/**
 * Something to tell a feed's publisher. No text in it holds NUL or a lone surrogate.
 *
 * @param line counted from 1, or 0 for the whole file
 * @param text the line, cut short if it is long
 * @param markStart where the faulty part starts in {@code text}; 0, like {@code markEnd}, for none
 * @param suggestion the whole line, corrected so that it is accepted, where a correction is likely
 * @param prefix the addresses that the line was about, where that can be told even of a bad line
 */
public record Finding(
    int line,
    Severity severity,
    String code,
    String message,
    String text,
    @Nullable Field field,
    int markStart,
    int markEnd,
    @Nullable String suggestion,
    @Nullable Prefix prefix) {}
