package io.geofeed.lookup;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.ip.EndpointParser;
import io.geofeed.ip.IpAddress;
import io.geofeed.web.Caller;
import org.jspecify.annotations.Nullable;

/** Reads the addresses that callers ask about. */
public final class LookupAddress {
  /** Stands for the caller's own address in a route. */
  public static final String ME = "me";

  /** The top half of {@code 64:ff9b::/96}, in which NAT64 embeds IPv4 addresses (RFC 6052). */
  private static final long NAT64 = 0x0064_ff9b_0000_0000L;

  private LookupAddress() {}

  /** Any spelling, also in brackets or with a port. A mapped or NAT64 address is IPv4. */
  public static @Nullable IpAddress tryParse(String given) {
    IpAddress address = EndpointParser.tryParse(given);
    return address == null ? null : untranslated(address);
  }

  /** The IPv4 address that a NAT64 address stands for; any other as it is. */
  public static IpAddress untranslated(IpAddress address) {
    return address.v6() && address.hi() == NAT64 && address.lo() >>> 32 == 0
        ? IpAddress.v4((int) address.lo())
        : address;
  }

  /** As {@link #parse(String)}, and {@link #ME} is the caller. */
  public static IpAddress parse(String given, Caller caller) {
    return given.strip().equals(ME) ? untranslated(caller.address()) : parse(given);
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
