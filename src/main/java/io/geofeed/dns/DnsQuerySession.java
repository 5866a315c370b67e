package io.geofeed.dns;

import static java.util.stream.Collectors.joining;

import io.geofeed.common.ErrorCode;
import io.geofeed.dns.DnsLocation.DnsStep;
import io.geofeed.dns.DnsReply.ResourceRecord;
import io.geofeed.geo.loc.Loc;
import io.geofeed.ip.IpAddress;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;
import org.xbill.DNS.WireParseException;

/** One search's queries: follows CNAMEs, caches replies, and records the steps. */
final class DnsQuerySession {
  static final int MAX_QUERIES = 64;
  private static final int MAX_ALIASES = 16;
  private static final int SHOWN = 8;

  private record Question(Name name, int type) {}

  private final DnsTransport transport;
  private final Map<Question, DnsReply> replies = new HashMap<>();
  private final List<DnsStep> steps = new ArrayList<>();

  DnsQuerySession(DnsTransport transport) {
    this.transport = transport;
  }

  /** The name's records of this type, or those of the name that it is an alias of. */
  List<ResourceRecord> find(Name start, int type) {
    Set<Name> seen = new HashSet<>(Set.of(start));
    Name name = start;
    DnsReply reply = ask(name, type);
    while (!reply.find(name, Type.CNAME).isEmpty()) {
      name = reply.find(name, Type.CNAME).get(0).target();
      if (!seen.add(name) || seen.size() > MAX_ALIASES + 1) {
        String outcome = "the aliases form a loop, or a chain of more than " + MAX_ALIASES;
        throw fail(ErrorCode.DNS_LOOP, start, type, outcome);
      }
      // A server may stop partway along a chain.
      if (reply.find(name, type).isEmpty() && reply.find(name, Type.CNAME).isEmpty()) {
        reply = ask(name, type);
      }
    }
    return reply.find(name, type);
  }

  void note(Name name, int type, String outcome) {
    steps.add(new DnsStep(name.toString(true), Type.string(type), outcome));
  }

  List<DnsStep> steps() {
    return List.copyOf(steps);
  }

  private DnsReply ask(Name name, int type) {
    Question question = new Question(name, type);
    DnsReply reply = replies.get(question);
    if (reply == null) {
      if (replies.size() == MAX_QUERIES) {
        String outcome = "not asked, because a search may make " + MAX_QUERIES + " queries";
        throw fail(ErrorCode.DNS_TOO_MANY_QUERIES, name, type, outcome);
      }
      reply = send(name, type);
      note(name, type, outcome(reply));
      replies.put(question, reply);
    }
    return reply;
  }

  private DnsReply send(Name name, int type) {
    String fault;
    try {
      DnsReply reply = transport.ask(name, type);
      if (reply.truncated()) {
        fault = "the reply is truncated, over TCP too";
      } else if (reply.rcode() == Rcode.NOERROR && reply.isReferral()) {
        fault = "the server refers to other servers, so it is not a recursive resolver";
      } else if (reply.rcode() == Rcode.NOERROR || reply.rcode() == Rcode.NXDOMAIN) {
        return reply;
      } else {
        fault = "the resolver answered " + Rcode.string(reply.rcode());
      }
    } catch (SocketTimeoutException e) {
      String outcome = "no reply before the search had used up geofeed.dns.timeout";
      throw fail(ErrorCode.DNS_TIMEOUT, name, type, outcome);
    } catch (PortUnreachableException e) {
      fault = "nothing listens at geofeed.dns.resolver";
    } catch (WireParseException | IllegalArgumentException e) {
      fault = "the reply is malformed: " + e.getMessage();
    } catch (IOException e) {
      fault = "the exchange with the resolver failed: " + e.getMessage();
    }
    throw fail(ErrorCode.DNS_FAILURE, name, type, fault);
  }

  private LocSearchException fail(ErrorCode code, Name name, int type, String outcome) {
    note(name, type, outcome);
    String detail = Type.string(type) + " query for " + name.toString(true) + ": " + outcome + ".";
    return new LocSearchException(code, detail, steps());
  }

  private static String outcome(DnsReply reply) {
    List<ResourceRecord> items = reply.answers();
    if (items.isEmpty()) {
      return reply.rcode() == Rcode.NXDOMAIN ? "no such name" : "no record";
    }
    return items.stream().limit(SHOWN).map(DnsQuerySession::describe).collect(joining(", "))
        + (items.size() > SHOWN ? " and " + (items.size() - SHOWN) + " more" : "");
  }

  private static String describe(ResourceRecord item) {
    return switch (item.type()) {
      case Type.CNAME -> "alias of " + item.target().toString(true);
      case Type.PTR -> item.target().toString(true);
      case Type.A -> IpAddress.of(item.data()).toString();
      case Type.LOC -> describeLoc(item);
      default -> Type.string(item.type());
    };
  }

  private static String describeLoc(ResourceRecord item) {
    try {
      return Loc.fromRdata(item.data()).text();
    } catch (IllegalArgumentException e) {
      return "passed over (" + e.getMessage() + ")";
    }
  }
}
