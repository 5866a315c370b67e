package io.geofeed.fetch;

import io.geofeed.ip.IpAddress;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.client5.http.DnsResolver;

/**
 * Gives the HTTP client only addresses that the guard permits. The client connects to the very
 * addresses that were checked, which prevents DNS rebinding.
 */
final class GuardedResolver implements DnsResolver {
  private static final Pattern ENDS_IN_NUMBER =
      Pattern.compile("(?i)(.*\\.)?([0-9]+|0x[0-9a-f]*)\\.?");

  private final AddressGuard guard;
  private final DnsResolver dns;

  GuardedResolver(AddressGuard guard, DnsResolver dns) {
    this.guard = guard;
    this.dns = dns;
  }

  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    InetAddress[] all = dns.resolve(host);
    InetAddress[] permitted =
        Stream.of(all).filter(address -> guard.permits(ip(address))).toArray(InetAddress[]::new);
    if (permitted.length == 0) {
      throw notPublic(host, ip(all[0]));
    }
    return permitted;
  }

  @Override
  public String resolveCanonicalHostname(String host) {
    return host;
  }

  /** A proxy picks the address itself, so every one that is known here must be permitted. */
  void checkForProxy(String host) throws BlockedAddressException {
    if (ENDS_IN_NUMBER.matcher(host).matches() && IpAddress.tryParse(host) == null) {
      // Programs disagree on which address 0177.0.0.1 is.
      throw new BlockedAddressException(
          host + " is neither a host name nor an address in its usual form");
    }
    InetAddress[] all;
    try {
      all = dns.resolve(host);
    } catch (UnknownHostException e) {
      // Behind a proxy there is often no DNS for outside names.
      return;
    }
    for (InetAddress address : all) {
      if (!guard.permits(ip(address))) {
        throw notPublic(host, ip(address));
      }
    }
  }

  private static IpAddress ip(InetAddress address) {
    return IpAddress.of(address.getAddress());
  }

  private static BlockedAddressException notPublic(String host, IpAddress address) {
    String subject = host.equals(address.toString()) ? host : host + " (" + address + ")";
    return new BlockedAddressException(
        subject
            + " is not a public address. To fetch from it, add its network to geofeed.fetch.allowed-networks");
  }

  /** Extends UnknownHostException because a resolver may throw nothing else. */
  static final class BlockedAddressException extends UnknownHostException {
    private static final long serialVersionUID = 1;

    BlockedAddressException(String message) {
      super(message);
    }
  }
}
