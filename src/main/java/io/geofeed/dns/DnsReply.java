package io.geofeed.dns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSInput;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Header;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;
import org.xbill.DNS.WireParseException;

/**
 * A DNS reply with its RDATA left as octets. dnsjava's own reader refuses a whole message for one
 * LOC record of another version.
 */
record DnsReply(
    int rcode, boolean truncated, List<ResourceRecord> answers, List<ResourceRecord> authorities) {
  private static final int HEADER = 12;

  /** A resource record. A name in its data is stored without compression. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record ResourceRecord(Name owner, int type, byte[] data) {
    Name target() {
      try {
        return new Name(data);
      } catch (IOException e) {
        throw new IllegalStateException("Only a CNAME or a PTR has a target", e);
      }
    }
  }

  /** Whether the octets carry the query's id and are a reply. */
  static boolean isFor(Message query, byte[] wire) throws IOException {
    if (wire.length < HEADER) {
      return false;
    }
    Header header = new Header(wire);
    return header.getID() == query.getHeader().getID() && header.getFlag(Flags.QR);
  }

  static DnsReply read(Message query, byte[] wire) throws IOException {
    if (!isFor(query, wire)) {
      throw new WireParseException("it is for another query");
    }
    Header header = new Header(wire);
    if (header.getFlag(Flags.TC) || header.getCount(Section.QUESTION) == 0) {
      if (!header.getFlag(Flags.TC) && header.getRcode() == 0) {
        throw new WireParseException("it lacks the question");
      }
      return new DnsReply(header.getRcode(), header.getFlag(Flags.TC), List.of(), List.of());
    }
    DNSInput in = new DNSInput(wire);
    in.readByteArray(HEADER);
    if (header.getCount(Section.QUESTION) != 1
        || !new Name(in).equals(query.getQuestion().getName())
        || in.readU16() != query.getQuestion().getType()
        || in.readU16() != DClass.IN) {
      throw new WireParseException("it is for another question");
    }
    return new DnsReply(
        header.getRcode(),
        false,
        items(in, header.getCount(Section.ANSWER)),
        items(in, header.getCount(Section.AUTHORITY)));
  }

  private static List<ResourceRecord> items(DNSInput in, int count) throws IOException {
    List<ResourceRecord> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Name owner = new Name(in);
      int type = in.readU16();
      int recordClass = in.readU16();
      in.readU32(); // The TTL.
      int length = in.readU16();
      int end = in.current() + length;
      byte[] data =
          type == Type.CNAME || type == Type.PTR ? new Name(in).toWire() : in.readByteArray(length);
      if (in.current() != end || (recordClass == DClass.IN && type == Type.A && length != 4)) {
        throw new WireParseException("a record has the wrong length");
      }
      if (recordClass == DClass.IN) {
        items.add(new ResourceRecord(owner, type, data));
      }
    }
    return items;
  }

  List<ResourceRecord> find(Name owner, int type) {
    return answers.stream().filter(i -> i.type() == type && i.owner().equals(owner)).toList();
  }

  /** Whether the server names other servers instead of answering (RFC 2308 section 2.2). */
  boolean isReferral() {
    return answers.isEmpty()
        && authorities.stream().anyMatch(item -> item.type() == Type.NS)
        && authorities.stream().noneMatch(item -> item.type() == Type.SOA);
  }
}
