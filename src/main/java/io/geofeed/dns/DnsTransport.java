package io.geofeed.dns;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;

/** Sends one search's queries to the resolver, all under one deadline. */
final class DnsTransport {
  private static final int SENDS = 4;
  private static final int LARGEST_DATAGRAM = 4096;

  private final InetSocketAddress resolver;
  private final long retransmitNanos;
  private final long deadline;

  DnsTransport(InetSocketAddress resolver, Duration timeout) {
    this.resolver = resolver;
    this.retransmitNanos = timeout.toNanos() / SENDS;
    this.deadline = System.nanoTime() + timeout.toNanos();
  }

  DnsReply ask(Name name, int type) throws IOException {
    Message query = Message.newQuery(org.xbill.DNS.Record.newRecord(name, type, DClass.IN));
    DnsReply reply = DnsReply.read(query, udp(query));
    return reply.truncated() ? DnsReply.read(query, tcp(query)) : reply;
  }

  private byte[] udp(Message query) throws IOException {
    byte[] wire = query.toWire();
    try (DatagramSocket socket = new DatagramSocket()) {
      socket.connect(resolver);
      while (true) {
        long wait = Math.min(retransmitNanos, millisUntil(deadline) * 1_000_000L);
        socket.send(new DatagramPacket(wire, wire.length));
        try {
          return receive(socket, query, System.nanoTime() + wait);
        } catch (SocketTimeoutException lost) {
          // Sent again, until the deadline.
        }
      }
    }
  }

  private static byte[] receive(DatagramSocket socket, Message query, long until)
      throws IOException {
    while (true) {
      DatagramPacket packet = new DatagramPacket(new byte[LARGEST_DATAGRAM], LARGEST_DATAGRAM);
      socket.setSoTimeout(millisUntil(until));
      socket.receive(packet);
      byte[] wire = Arrays.copyOf(packet.getData(), packet.getLength());
      if (DnsReply.isFor(query, wire)) {
        return wire;
      }
    }
  }

  private byte[] tcp(Message query) throws IOException {
    byte[] wire = query.toWire();
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(resolver, millisUntil(deadline));
      ByteBuffer framed = ByteBuffer.allocate(2 + wire.length);
      socket.getOutputStream().write(framed.putShort((short) wire.length).put(wire).array());
      return read(socket, ByteBuffer.wrap(read(socket, 2)).getChar());
    }
  }

  /** The timeout shrinks with each read, so that a trickle cannot outlast the deadline. */
  private byte[] read(Socket socket, int length) throws IOException {
    byte[] octets = new byte[length];
    int filled = 0;
    while (filled < length) {
      socket.setSoTimeout(millisUntil(deadline));
      int count = socket.getInputStream().read(octets, filled, length - filled);
      if (count < 0) {
        throw new IOException("it closed the TCP connection early");
      }
      filled += count;
    }
    return octets;
  }

  private static int millisUntil(long nanoTime) throws SocketTimeoutException {
    long left = (nanoTime - System.nanoTime()) / 1_000_000;
    if (left <= 0) {
      throw new SocketTimeoutException();
    }
    return (int) left;
  }
}
