package io.geofeed.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.netty.NettyPipeline;

/** The rules of transfers and their budget, on a channel whose clock the test moves. */
class TransferLimitsTest {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  private final EmbeddedChannel channel = new EmbeddedChannel();
  private final ClientTransfer transfer = new ClientTransfer(channel, false);
  private final Sinks.Many<DataBuffer> upload = Sinks.many().unicast().onBackpressureBuffer();
  private final TransferBudget budget = new TransferBudget(100, "No room.");

  @Test
  void aStalledReaderHoldsOneWindowAndIsThenDisconnected() {
    channel.pipeline().addLast(NettyPipeline.ReactiveBridge, new ChannelInboundHandlerAdapter());
    AtomicLong produced = new AtomicLong();
    transfer
        .send(Flux.range(0, 5000).map(i -> bytes(1024)))
        .subscribe(buffer -> produced.addAndGet(buffer.readableByteCount()));
    pass(29, 0);
    assertThat(produced).hasValue(ClientTransfer.SEND_WINDOW);
    assertThat(channel.isOpen()).isTrue();
    pass(2, 0);
    assertThat(channel.isOpen()).isFalse();
  }

  @Test
  void aSteadyUploadGoesOnAndATrickleEnds() {
    CompletableFuture<Void> received = transfer.receive(upload.asFlux()).then().toFuture();
    pass(10, 600_000);
    assertThat(transfer.isSlow()).isFalse();
    pass(100, 110_000);
    assertThat(transfer.isSlow()).isTrue();
    assertThat(received).isNotDone();
    pass(31, 100);
    assertThat(received).failsWithin(TIMEOUT).withThrowableThat().withMessageContaining("slowly");
    assertThat(upload.currentSubscriberCount()).as("the body is cancelled").isZero();
  }

  @Test
  void waitingForTheServerIsNotHeldAgainstTheClient() {
    CompletableFuture<Void> received =
        transfer.receive(upload.asFlux()).concatMap(buffer -> Flux.never()).then().toFuture();
    upload.tryEmitNext(bytes(1)).orThrow();
    pass(60, 0);
    assertThat(transfer.isSlow()).isFalse();
    assertThat(received).isNotDone();
  }

  @Test
  void aHolderThatKeepsUpIsWaitedForAndTheNewestWaiterIsNext() {
    TransferBudget.Permit holder = holding(150);
    CompletableFuture<Void> older = budget.open(transfer).acquire(60).toFuture();
    CompletableFuture<Void> newer = budget.open(transfer).acquire(60).toFuture();
    assertThat(newer).isNotDone();
    budget.release(holder);
    assertThat(newer).succeedsWithin(TIMEOUT);
    assertThat(older).isNotDone();
  }

  @Test
  void holdersThatWaitForEachOtherLoseTheOldest() {
    TransferBudget.Permit first = holding(50);
    TransferBudget.Permit second = holding(50);
    CompletableFuture<Void> older = first.acquire(80).toFuture();
    assertThat(second.acquire(80).toFuture()).succeedsWithin(TIMEOUT);
    assertThat(older).failsWithin(TIMEOUT).withThrowableThat().withMessageContaining("No room.");
  }

  private TransferBudget.Permit holding(long amount) {
    TransferBudget.Permit permit = budget.open(transfer);
    permit.acquire(amount).block();
    return permit;
  }

  private void pass(int seconds, int bytesPerSecond) {
    channel.freezeTime();
    for (int tick = 0; tick < 10 * seconds; tick++) {
      if (bytesPerSecond > 0) {
        var unused = upload.tryEmitNext(bytes(bytesPerSecond / 10));
      }
      channel.advanceTimeBy(100, TimeUnit.MILLISECONDS);
      channel.runPendingTasks();
    }
  }

  private static DataBuffer bytes(int count) {
    return DefaultDataBufferFactory.sharedInstance.wrap(new byte[count]);
  }
}
