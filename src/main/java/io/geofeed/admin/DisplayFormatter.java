package io.geofeed.admin;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.geofeed.common.PlainText;
import io.geofeed.feed.Feed;
import io.geofeed.format.Iso3166;
import io.geofeed.format.Location;
import java.text.CollationKey;
import java.text.Collator;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Values as people read them. Templates know it as {@code fmt}. */
record DisplayFormatter(Instant now) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'").withZone(ZoneOffset.UTC);

  public String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Such as "1 feed" and "2,000 entries". */
  public String count(long number, String noun) {
    return number(number) + " " + (number == 1 ? noun : noun.replaceFirst("y$", "ie") + "s");
  }

  public String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    return bytes < 999_950
        ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
        : String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }

  public String millis(long millis) {
    return millis < 1000 ? millis + " ms" : String.format(Locale.ROOT, "%.1f s", millis / 1e3);
  }

  public String time(Instant time) {
    return TIME.format(time);
  }

  public boolean passed(@Nullable Instant time) {
    return time != null && !time.isAfter(now);
  }

  /** Such as "5 minutes ago" and "in 3 days". */
  public String relative(Instant time) {
    double minutes = Duration.between(now, time).abs().toSeconds() / 60.0;
    boolean future = time.isAfter(now);
    if (minutes < 1) {
      return future ? "in a moment" : "just now";
    }
    String span;
    if (minutes < 59.5) {
      span = count(Math.round(minutes), "minute");
    } else if (minutes < 36 * 60) {
      span = count(Math.round(minutes / 60), "hour");
    } else {
      span = Math.round(minutes / (24 * 60)) + " days";
    }
    return future ? "in " + span : span + " ago";
  }

  /** A code such as {@code not-modified} as the start of a sentence. */
  public String sentenceCase(String code) {
    return code.substring(0, 1).toUpperCase(Locale.ROOT) + code.substring(1).replace('-', ' ');
  }

  /** Text with its invisible and reordering characters spelled out. */
  public String plain(String text) {
    return PlainText.oneLine(text);
  }

  /** A message that starts with a field's name in the API, with its name in the forms instead. */
  public String refusal(String message) {
    return plain(message)
        .replaceFirst("^url ", "The URL ")
        .replaceFirst("^(name|priority|charset) ", "The $1 ")
        .replaceFirst("^allowedAsns:", "Origin ASes:")
        .replaceFirst("^allowedPrefixes:", "Allowed prefixes:");
  }

  /** The text before, inside and after a mark. */
  public List<String> split(String text, int markStart, int markEnd) {
    int end = Math.min(markEnd, text.length());
    int start = Math.min(markStart, end);
    return Stream.of(text.substring(0, start), text.substring(start, end), text.substring(end))
        .map(PlainText::oneLine)
        .toList();
  }

  /** A feed's name, or else its URL without the scheme. */
  public String title(Feed feed) {
    return plain(
        requireNonNullElse(
            feed.settings().name(), feed.settings().url().replaceFirst("^https://", "")));
  }

  public String country(String code) {
    return requireNonNullElse(Iso3166.countryName(code), code);
  }

  /** Such as "Portland, Oregon, United States". */
  public String placeName(Location place) {
    Collator letters = Collator.getInstance(Locale.ROOT);
    letters.setStrength(Collator.PRIMARY);
    String name =
        Stream.of(
                place.city(),
                place.region() == null ? null : Iso3166.regionName(place.region()),
                place.country() == null ? null : country(place.country()))
            .filter(Objects::nonNull)
            // "Tokyo, Tôkyô" would say it twice.
            .map(letters::getCollationKey)
            .distinct()
            .map(CollationKey::getSourceString)
            .collect(joining(", "));
    return name.isEmpty() ? place(place) : plain(name);
  }

  /** The fields that are set, in a feed's order. */
  public String place(Location place) {
    return !place.located()
        ? "No location"
        : Stream.of(place.country(), place.region(), place.city(), place.postalCode())
            .filter(Objects::nonNull)
            .map(PlainText::oneLine)
            .collect(joining(", "));
  }
}
