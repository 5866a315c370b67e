package io.geofeed.fetch.connection;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.Future;
import javax.net.ssl.SSLException;
import org.apache.hc.core5.io.Closer;
import org.jspecify.annotations.Nullable;

/**
 * Connects to whichever of a host's addresses answers first, after RFC 8305. The attempts start one
 * by one and overlap, so a dead address costs a moment and a slow one still has its whole timeout.
 */
@SuppressWarnings("CollectionUndefinedEquality") // An attempt's Future is found by identity.
final class AddressRace {
  private static final long CONNECT_HEAD_START_MILLIS = 250;

  /** Longer, since an address that accepted the connection is most likely only slow. */
  private static final long HANDSHAKE_HEAD_START_MILLIS = 1500;

  /** Each takes a thread, and a name can have hundreds of addresses. */
  private static final int MAX_OPEN_ATTEMPTS = 8;

  /** Connects the socket, and gives it back or a TLS socket over it. */
  interface Opener {
    Socket open(Socket tcp, InetAddress address) throws IOException;
  }

  /** {@code top} is the socket to talk through. */
  record Connection(EofTrackingSocket tcp, Socket top) {}

  private final CompletionService<Connection> finished;
  private final Opener opener;

  /** Oldest first. */
  private final Map<Future<Connection>, Socket> open = new LinkedHashMap<>();

  private @Nullable IOException failure;

  AddressRace(Executor threads, Opener opener) {
    this.finished = new ExecutorCompletionService<>(threads);
    this.opener = opener;
  }

  /** Ends at an interrupt. Every socket but the one returned is closed. */
  Connection run(List<InetAddress> addresses) throws IOException {
    Deque<InetAddress> waiting = new ArrayDeque<>(alternateFamilies(addresses));
    try {
      while (!waiting.isEmpty() || !open.isEmpty()) {
        Future<Connection> done =
            waiting.isEmpty() ? finished.take() : awaitHeadStart(start(waiting.remove()));
        Connection connection = done == null ? null : outcome(done);
        if (connection != null) {
          return connection;
        }
      }
      throw requireNonNull(failure, "A host has at least one address");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Connecting was interrupted");
    } finally {
      List.copyOf(open.keySet()).forEach(this::abandon);
    }
  }

  private Socket start(InetAddress address) {
    if (open.size() == MAX_OPEN_ATTEMPTS) {
      abandon(open.keySet().iterator().next());
    }
    EofTrackingSocket tcp = new EofTrackingSocket();
    open.put(finished.submit(() -> new Connection(tcp, opener.open(tcp, address))), tcp);
    return tcp;
  }

  /** The attempt that ends meanwhile, or null. */
  private @Nullable Future<Connection> awaitHeadStart(Socket latest) throws InterruptedException {
    Future<Connection> done = poll(CONNECT_HEAD_START_MILLIS);
    return done == null && latest.isConnected() ? poll(HANDSHAKE_HEAD_START_MILLIS) : done;
  }

  private @Nullable Future<Connection> poll(long millis) throws InterruptedException {
    Future<Connection> done;
    do {
      done = finished.poll(millis, MILLISECONDS);
    } while (done != null && !open.containsKey(done));
    return done;
  }

  /** Null if the attempt failed, or was abandoned. */
  private @Nullable Connection outcome(Future<Connection> attempt) throws InterruptedException {
    if (!open.containsKey(attempt)) {
      return null;
    }
    try {
      Connection connection = attempt.get();
      open.remove(attempt);
      return connection;
    } catch (ExecutionException e) {
      abandon(attempt);
      // What a live server did wrong says more than that another address is dead.
      if (!(failure instanceof SSLException)) {
        failure = e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
      }
      return null;
    }
  }

  private void abandon(Future<Connection> attempt) {
    Closer.closeQuietly(open.remove(attempt));
    attempt.cancel(true);
  }

  /** Where one family is broken, all of its addresses are. */
  static List<InetAddress> alternateFamilies(List<InetAddress> addresses) {
    Deque<InetAddress> preferred = new ArrayDeque<>();
    Deque<InetAddress> other = new ArrayDeque<>();
    for (InetAddress address : addresses) {
      boolean likeFirst = address.getAddress().length == addresses.get(0).getAddress().length;
      (likeFirst ? preferred : other).add(address);
    }
    List<InetAddress> order = new ArrayList<>();
    while (order.size() < addresses.size()) {
      for (Deque<InetAddress> family : List.of(preferred, other)) {
        if (!family.isEmpty()) {
          order.add(family.remove());
        }
      }
    }
    return order;
  }
}
