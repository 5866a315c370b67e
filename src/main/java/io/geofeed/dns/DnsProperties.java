package io.geofeed.dns;

import io.geofeed.ip.IpAddress;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code geofeed.dns} properties of the LOC search.
 *
 * @param resolver {@code host:port}, or empty for no search
 * @param timeout for a whole search
 */
@ConfigurationProperties("geofeed.dns")
record DnsProperties(@DefaultValue("") String resolver, @DefaultValue("5s") Duration timeout) {
  private static final Pattern HOST_PORT = Pattern.compile("(?:\\[(.+)]|([^:]+)):([0-9]{1,5})");

  DnsProperties {
    resolver = resolver.strip();
    if (!resolver.isEmpty()) {
      parse(resolver);
    }
    if (timeout.toMillis() < 100 || timeout.toMillis() > 60_000) {
      throw new IllegalArgumentException("geofeed.dns.timeout must be from 100ms to 60s");
    }
  }

  InetSocketAddress address() {
    return parse(resolver);
  }

  /** A host name is refused, because only the system's resolver could look it up. */
  private static InetSocketAddress parse(String text) {
    Matcher parts = HOST_PORT.matcher(text);
    if (parts.matches()) {
      String host = parts.group(1) == null ? parts.group(2) : parts.group(1);
      IpAddress ip = IpAddress.tryParse(host.equals("localhost") ? "127.0.0.1" : host);
      int port = Integer.parseInt(parts.group(3));
      if (ip != null && port >= 1 && port <= 65_535) {
        try {
          return new InetSocketAddress(InetAddress.getByAddress(ip.toBytes()), port);
        } catch (UnknownHostException wrongLength) {
          throw new IllegalStateException(wrongLength);
        }
      }
    }
    throw new IllegalArgumentException(
        "geofeed.dns.resolver must be an IP address and a port, such as 192.0.2.53:53 or"
            + " [2001:db8::53]:53, not "
            + text);
  }
}
