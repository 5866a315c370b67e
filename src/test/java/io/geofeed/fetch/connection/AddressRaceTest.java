package io.geofeed.fetch.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.ip.IpAddress;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** No socket is connected here: the opener stands in for the network. */
@Timeout(60)
class AddressRaceTest {
  private static final Executor THREADS = task -> new Thread(task).start();

  @Test
  void getsPastMoreDeadAddressesThanItKeepsOpen() throws Exception {
    List<InetAddress> addresses =
        addresses(
            IntStream.rangeClosed(1, 10).mapToObj(i -> "127.0.0." + i).toArray(String[]::new));
    List<Socket> dead = new CopyOnWriteArrayList<>();
    AddressRace.Opener opener =
        (tcp, address) -> {
          if (!address.equals(addresses.get(9))) {
            dead.add(tcp);
            try {
              new CountDownLatch(1).await();
            } catch (InterruptedException e) {
              throw new InterruptedIOException();
            }
          }
          assertThat(dead.stream().filter(socket -> !socket.isClosed()))
              .hasSizeLessThanOrEqualTo(8);
          return tcp;
        };
    try (Socket winner = new AddressRace(THREADS, opener).run(addresses).top()) {
      assertThat(winner.isClosed()).isFalse();
      assertThat(dead).hasSize(9).allMatch(Socket::isClosed);
    }
  }

  @Test
  void reportsTheLiveServersFailure() throws Exception {
    List<InetAddress> addresses = addresses("127.0.0.1", "127.0.0.2", "127.0.0.3");
    AddressRace.Opener opener =
        (tcp, address) -> {
          throw address.equals(addresses.get(1)) ? new SSLException("bad") : new ConnectException();
        };
    assertThatThrownBy(() -> new AddressRace(THREADS, opener).run(addresses))
        .isInstanceOf(SSLException.class);
  }

  @Test
  void alternatesTheFamilies() throws Exception {
    assertThat(AddressRace.alternateFamilies(addresses("::1", "::2", "::3", "127.0.0.1")))
        .isEqualTo(addresses("::1", "127.0.0.1", "::2", "::3"));
  }

  private static List<InetAddress> addresses(String... texts) throws UnknownHostException {
    List<InetAddress> addresses = new ArrayList<>();
    for (String text : texts) {
      addresses.add(InetAddress.getByAddress(IpAddress.parse(text).toBytes()));
    }
    return addresses;
  }
}
