package io.geofeed.ip;

import org.jspecify.annotations.Nullable;

/** Reads an address as logs and proxies write it: also in brackets, or with a port. */
public final class EndpointParser {
  private static final int MAX_PORT = 65_535;

  private EndpointParser() {}

  /**
   * The address in {@code 192.0.2.5}, {@code 192.0.2.5:443}, {@code [2001:db8::1]} or {@code
   * [2001:db8::1]:443}, or null. Spaces round it are ignored, and a mapped address is IPv4.
   */
  public static @Nullable IpAddress tryParse(String given) {
    String text = given.strip();
    IpAddress address = IpAddress.tryParse(text);
    if (address == null) {
      address = text.startsWith("[") ? inBrackets(text) : beforePort(text);
    }
    return address == null ? null : address.unmapped();
  }

  private static @Nullable IpAddress inBrackets(String text) {
    int end = text.indexOf(']');
    return end > 0 && (end == text.length() - 1 || isPort(text, end + 1))
        ? AddressParser.parse(text, 1, end)
        : null;
  }

  /** The first colon, since an IPv6 address with a port needs brackets. */
  private static @Nullable IpAddress beforePort(String text) {
    int colon = text.indexOf(':');
    return colon > 0 && isPort(text, colon) ? AddressParser.parse(text, 0, colon) : null;
  }

  private static boolean isPort(String text, int colon) {
    String digits = text.substring(colon + 1);
    return text.charAt(colon) == ':'
        && !digits.isEmpty()
        && digits.length() <= 5
        && digits.chars().allMatch(c -> c >= '0' && c <= '9')
        && Integer.parseInt(digits) <= MAX_PORT;
  }
}
