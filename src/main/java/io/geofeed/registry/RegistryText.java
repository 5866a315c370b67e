package io.geofeed.registry;

import io.geofeed.ip.IpAddress;
import io.geofeed.ip.IpRange;
import io.geofeed.ip.Prefix;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Ranges and times in the spellings that the five registries use. */
public final class RegistryText {
  private static final Pattern DATE =
      Pattern.compile("(?:^|\\s)(\\d{4})-?(\\d\\d)-?(\\d\\d)(?!\\d)");

  private RegistryText() {}

  /** Two addresses with a hyphen between, or a prefix, which LACNIC shortens to 190.5.128/19. */
  public static @Nullable IpRange range(String text) {
    int hyphen = text.indexOf('-');
    if (hyphen >= 0) {
      return range(text.substring(0, hyphen), text.substring(hyphen + 1));
    }
    int slash = text.indexOf('/');
    String address = (slash < 0 ? text : text.substring(0, slash)).strip();
    if (slash > 0 && !address.contains(":")) {
      address += ".0".repeat((int) Math.max(0, 3 - address.chars().filter(c -> c == '.').count()));
    }
    Prefix prefix = Prefix.tryParse(slash < 0 ? address : address + text.substring(slash).strip());
    return prefix == null || prefix.hasHostBits() ? null : prefix.range();
  }

  public static @Nullable IpRange range(String firstText, String lastText) {
    IpAddress first = address(firstText.strip());
    IpAddress last = address(lastText.strip());
    return first == null || last == null || first.v6() != last.v6() || first.compareTo(last) > 0
        ? null
        : new IpRange(first, last);
  }

  /** Some servers pad octets with zeros, or put a length after an address. */
  private static @Nullable IpAddress address(String text) {
    IpAddress address = IpAddress.tryParse(text);
    if (address != null) {
      return address;
    }
    String bare = text.replaceFirst("/\\d+$", "");
    return IpAddress.tryParse(bare.contains(":") ? bare : bare.replaceAll("(?<!\\d)0+(?=\\d)", ""));
  }

  /** An RFC 3339 time, or a date, perhaps after an e-mail address as in {@code changed:}. */
  public static @Nullable Instant time(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.find()) {
      return null;
    }
    try {
      return text.strip().matches("[\\d-]{10}T[\\d:.]+(Z|[+-]\\d\\d:\\d\\d)")
          ? OffsetDateTime.parse(text.strip()).toInstant().truncatedTo(ChronoUnit.SECONDS)
          : LocalDate.parse(date.group(1) + "-" + date.group(2) + "-" + date.group(3))
              .atStartOfDay(ZoneOffset.UTC)
              .toInstant();
    } catch (DateTimeException e) {
      return null;
    }
  }
}
