package io.geofeed.fetch.header;

import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.MessageHeaders;
import org.apache.hc.core5.http.message.MessageSupport;
import org.jspecify.annotations.Nullable;

/** Reads the header fields of a response, any of which may be malformed. */
public record ResponseHeaders(MessageHeaders headers) {
  /** RFC 9111 section 1.2.2: a larger number of seconds counts as this one. */
  private static final long MAX_SECONDS = 1L << 31;

  private static final Pattern VALIDATOR = Pattern.compile("[ -~]{1,512}");

  public @Nullable String first(String name) {
    Header header = headers.getFirstHeader(name);
    return header == null ? null : Objects.requireNonNullElse(header.getValue(), "").strip();
  }

  /** An ETag or Last-Modified that is safe to store and to send back. */
  public @Nullable String validator(String name, @Nullable String otherwise) {
    String value = first(name);
    return value != null && VALIDATOR.matcher(value).matches() ? value : otherwise;
  }

  public @Nullable Charset charset() {
    try {
      ContentType type = ContentType.parseLenient(first("Content-Type"));
      return type == null ? null : type.getCharset();
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** The content codings applied, in lower case. */
  public List<String> codings() {
    List<String> codings = new ArrayList<>();
    MessageSupport.iterate(headers, "Content-Encoding")
        .forEachRemaining(coding -> codings.add(coding.getName().toLowerCase(Locale.ROOT)));
    // "none" and "utf-8" are no codings, but misconfigured servers send them with plain bodies.
    codings.removeAll(List.of("", "identity", "none", "utf-8"));
    return codings;
  }

  /** Each directive's first argument; empty where it has none. */
  Map<String, String> cacheControl() {
    Map<String, String> directives = new HashMap<>();
    MessageSupport.iterate(headers, "Cache-Control")
        .forEachRemaining(
            directive ->
                directives.putIfAbsent(
                    directive.getName().toLowerCase(Locale.ROOT),
                    Objects.requireNonNullElse(directive.getValue(), "")));
    return directives;
  }

  /** RFC 9111 section 5.1: the first member counts, and an invalid one is ignored. */
  Duration age() {
    String age = first("Age");
    return age == null
        ? Duration.ZERO
        : Objects.requireNonNullElse(seconds(age.split(",", 2)[0].strip()), Duration.ZERO);
  }

  public @Nullable Duration retryAfter(Instant now) {
    String value = first("Retry-After");
    if (value == null) {
      return null;
    }
    Duration seconds = seconds(value);
    return seconds != null ? seconds : until(value, now);
  }

  /** The time to a date, by the server's own clock where it sent Date; null if it is no date. */
  @Nullable Duration until(String date, Instant now) {
    Instant then = date(date);
    if (then == null) {
      return null;
    }
    String sent = first("Date");
    Instant from = Objects.requireNonNullElse(sent == null ? null : date(sent), now);
    long seconds = then.getEpochSecond() - from.getEpochSecond();
    return Duration.ofSeconds(Math.max(0, Math.min(seconds, MAX_SECONDS)));
  }

  /** RFC 9110 section 5.6.7. The library does not read the asctime form, so that is reordered. */
  private static @Nullable Instant date(String text) {
    return DateUtils.parseStandardDate(
        text.replaceFirst("^(\\w{3}) (\\w{3}) +(\\d+) (\\S+) (\\d{4})$", "$1, $3 $2 $5 $4 GMT"));
  }

  static @Nullable Duration seconds(String text) {
    if (!text.matches("[0-9]+")) {
      return null;
    }
    return Duration.ofSeconds((long) Math.min(Double.parseDouble(text), (double) MAX_SECONDS));
  }
}
