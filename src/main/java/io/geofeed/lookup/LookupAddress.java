package io.geofeed.lookup;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.ip.IpAddress;
import org.jspecify.annotations.Nullable;

/** Reads the addresses that callers ask about. */
public final class LookupAddress {
  private LookupAddress() {}

  /** Any spelling, with or without brackets and spaces round it; a mapped address is IPv4. */
  public static @Nullable IpAddress tryParse(String given) {
    String text = given.strip();
    if (text.startsWith("[") && text.endsWith("]")) {
      text = text.substring(1, text.length() - 1);
    }
    IpAddress address = IpAddress.tryParse(text);
    return address == null ? null : address.unmapped();
  }

  public static IpAddress parse(String given) {
    IpAddress address = tryParse(given);
    if (address == null) {
      throw invalid();
    }
    return address;
  }

  public static ServiceException invalid() {
    return new ServiceException(
        ErrorCode.INVALID_ADDRESS,
        "That is not an IP address. Give one address, such as 192.0.2.5 or 2001:db8::1.");
  }

  public static ServiceException noMatch() {
    return new ServiceException(
        ErrorCode.NO_MATCH, "No feed has an entry that contains this address.");
  }
}
