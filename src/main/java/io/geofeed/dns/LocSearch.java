package io.geofeed.dns;

import static java.util.Comparator.comparingLong;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.dns.DnsReply.ResourceRecord;
import io.geofeed.geo.loc.Loc;
import io.geofeed.geo.loc.LocJson;
import io.geofeed.ip.IpAddress;
import io.geofeed.lookup.LookupAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.xbill.DNS.Name;
import org.xbill.DNS.ReverseMap;
import org.xbill.DNS.TextParseException;
import org.xbill.DNS.Type;

/** The search of RFC 1876 section 5.2. */
final class LocSearch {
  /** A last label of digits alone is a mistyped address. */
  private static final Pattern NAME = Pattern.compile("(?:[\\w-]+\\.)*?(?!\\d+\\.?$)[\\w-]+\\.?");

  private static final int LONGEST_NAME = 254;

  private record SearchResult(Name owner, Loc loc) {}

  private final DnsQuerySession queries;

  private LocSearch(DnsQuerySession queries) {
    this.queries = queries;
  }

  /** Throws a {@link LocSearchException} where there is no record, or the DNS does not say. */
  static DnsLocation run(DnsProperties properties, String nameOrIp) {
    if (properties.resolver().isEmpty()) {
      throw new ServiceException(
          ErrorCode.DNS_DISABLED,
          "The DNS search is off. Set geofeed.dns.resolver to switch it on.");
    }
    DnsQuerySession queries =
        new DnsQuerySession(new DnsTransport(properties.address(), properties.timeout()));
    LocSearch search = new LocSearch(queries);
    IpAddress address = LookupAddress.tryParse(nameOrIp);
    Optional<SearchResult> found =
        address == null ? search.byName(name(nameOrIp.strip())) : search.byAddress(address);
    if (found.isEmpty()) {
      throw new LocSearchException(
          ErrorCode.NO_LOCATION,
          "The DNS has no usable LOC record for this host or its networks.",
          queries.steps());
    }
    Loc loc = found.get().loc();
    String owner = found.get().owner().toString(true);
    return new DnsLocation(
        owner, loc.latitude(), loc.longitude(), LocJson.of(loc), queries.steps());
  }

  private static Name name(String text) {
    try {
      String ascii = DomainNameEncoder.toAscii(text);
      if (ascii.length() <= LONGEST_NAME && NAME.matcher(ascii).matches()) {
        return Name.fromString(ascii, Name.root);
      }
    } catch (IllegalArgumentException | TextParseException e) {
      // Refused below, like any other text that is not a name.
    }
    throw new ServiceException(
        ErrorCode.INVALID_NAME,
        "That is neither a domain name nor an IP address. Give one, such as www.example.net or"
            + " 192.0.2.5.");
  }

  /** Section 5.2.1. */
  private Optional<SearchResult> byName(Name name) {
    return locOf(name).or(() -> first(addresses(name), this::byNetwork));
  }

  /** Section 5.2.2. */
  private Optional<SearchResult> byAddress(IpAddress address) {
    return first(names(address), this::locOf).or(() -> byNetwork(address));
  }

  /** Section 5.2.3. Each round has a longer mask, so the walk ends. */
  private Optional<SearchResult> byNetwork(IpAddress address) {
    int mask = address.v6() ? 0 : classMask(bits(address));
    if (mask == 0) {
      queries.note(
          reverse(address), Type.PTR, "no network search: only classes A, B and C have one");
    }
    Deque<List<Name>> stack = new ArrayDeque<>();
    while (mask != 0) {
      IpAddress network = IpAddress.v4(bits(address) & mask);
      stack.push(names(network));
      mask = narrower(reverse(network), mask);
    }
    return first(stack.stream().flatMap(List::stream).toList(), this::locOf);
  }

  private static int classMask(int address) {
    return switch (Integer.numberOfLeadingZeros(~address)) {
      case 0 -> 0xff000000;
      case 1 -> 0xffff0000;
      case 2 -> 0xffffff00;
      default -> 0;
    };
  }

  /** The network's subnet mask, or 0 where it has none that adds bits to the one in use. */
  private int narrower(Name network, int mask) {
    List<IpAddress> offered = addresses(network);
    for (IpAddress candidate : offered) {
      int next = bits(candidate);
      if (next != mask && (next & mask) == mask) {
        return next;
      }
    }
    if (!offered.isEmpty()) {
      queries.note(network, Type.A, "no further subnet: no mask narrows " + IpAddress.v4(mask));
    }
    return 0;
  }

  /** The most precise of the name's records. */
  private Optional<SearchResult> locOf(Name name) {
    return queries.find(name, Type.LOC).stream()
        .flatMap(LocSearch::usable)
        .min(
            comparingLong((SearchResult found) -> found.loc().horizontalPrecisionCm())
                .thenComparing(found -> found.loc().rdataHex()));
  }

  private static Stream<SearchResult> usable(ResourceRecord item) {
    try {
      return Stream.of(new SearchResult(item.owner(), Loc.fromRdata(item.data())));
    } catch (IllegalArgumentException e) {
      // The query's step gives the reason.
      return Stream.empty();
    }
  }

  private List<Name> names(IpAddress address) {
    return queries.find(reverse(address), Type.PTR).stream()
        .map(ResourceRecord::target)
        .sorted()
        .toList();
  }

  /** Sorted, because resolvers rotate them. */
  private List<IpAddress> addresses(Name name) {
    return queries.find(name, Type.A).stream().map(a -> IpAddress.of(a.data())).sorted().toList();
  }

  private static <T> Optional<SearchResult> first(
      List<T> places, Function<T, Optional<SearchResult>> search) {
    return places.stream().map(search).flatMap(Optional::stream).findFirst();
  }

  private static Name reverse(IpAddress address) {
    return ReverseMap.fromAddress(address.toBytes());
  }

  private static int bits(IpAddress address) {
    return ByteBuffer.wrap(address.toBytes()).getInt();
  }
}
