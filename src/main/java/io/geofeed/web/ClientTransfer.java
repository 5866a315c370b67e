package io.geofeed.web;

import static java.util.Objects.requireNonNull;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufHolder;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpMethod;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;
import reactor.netty.Connection;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Moves the large bodies of one exchange, and ends it if the client is too slow. Only time spent
 * waiting for the client counts against it.
 *
 * <p>This works on the Netty channel, because a timeout on the body cannot do it: Reactor Netty
 * queues 128 buffers for a client that does not read, and reports no error until they are written.
 */
public final class ClientTransfer implements AutoCloseable {
  /** No more of a response is produced while this many bytes wait for the socket. */
  public static final int SEND_WINDOW = 1 << 20;

  private static final long TICK_MILLIS = 100;

  private final Channel channel;
  private final boolean head;
  private final Future<?> ticker;
  private final WriteCounter writeCounter = new WriteCounter();
  private final Sinks.Empty<Void> aborted = Sinks.empty();

  /** A client below this floor gives way when another needs its share of a budget. */
  private final RateFloor contended = new RateFloor(500_000, Duration.ofSeconds(2));

  /** A client below this floor is always dropped. */
  private final RateFloor minimum = new RateFloor(100_000, Duration.ofSeconds(30));

  private final AtomicLong movedSinceTick = new AtomicLong();
  private final AtomicLong buffersRequested = new AtomicLong();
  private final AtomicLong unsent = new AtomicLong();
  private volatile Sinks.@Nullable Empty<Void> windowOpened;
  private volatile boolean sending;
  private volatile boolean slow;
  private volatile boolean tooSlow;

  ClientTransfer(Channel channel, boolean head) {
    this.channel = channel;
    this.head = head;
    ticker =
        channel
            .eventLoop()
            .scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Runs the work with a transfer that is closed when the work ends. */
  public static Mono<Void> using(
      ServerHttpResponse response, Function<ClientTransfer, Mono<Void>> work) {
    HttpServerResponse netty = ServerHttpResponseDecorator.getNativeResponse(response);
    return Mono.using(
        () ->
            new ClientTransfer(
                channelOf(netty::withConnection), netty.method().equals(HttpMethod.HEAD)),
        work);
  }

  /** For receiving alone. The caller closes it. */
  static ClientTransfer open(ServerHttpRequest request) {
    HttpServerRequest netty = ServerHttpRequestDecorator.getNativeRequest(request);
    return new ClientTransfer(channelOf(netty::withConnection), false);
  }

  private static Channel channelOf(Consumer<Consumer<Connection>> withConnection) {
    AtomicReference<Connection> connection = new AtomicReference<>();
    withConnection.accept(connection::set);
    return requireNonNull(connection.get()).channel();
  }

  /** The body, which fails with {@code request-timeout} if the transfer is aborted. */
  public Flux<DataBuffer> receive(Flux<DataBuffer> body) {
    return body.doOnRequest(count -> buffersRequested.accumulateAndGet(count, Operators::addCap))
        .doOnNext(
            buffer -> {
              buffersRequested.decrementAndGet();
              movedSinceTick.addAndGet(buffer.readableByteCount());
            })
        .doOnTerminate(() -> buffersRequested.set(Long.MIN_VALUE))
        // An error from the other would not cancel the body, whose later buffers would leak.
        .takeUntilOther(aborted.asMono())
        .concatWith(Mono.defer(() -> tooSlow ? Mono.error(timeout()) : Mono.empty()))
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release);
  }

  private static ServiceException timeout() {
    return new ServiceException(ErrorCode.REQUEST_TIMEOUT, "The body was sent too slowly.");
  }

  /** The body, paced to the client, to be given to the response's {@code writeWith}. */
  public Flux<DataBuffer> send(Flux<DataBuffer> body) {
    if (head) {
      return body;
    }
    return body.doFirst(this::startSending)
        .concatMap(
            buffer ->
                unsent.addAndGet(buffer.readableByteCount()) < SEND_WINDOW
                    // Without hide(), concatMap releases the buffer a second time on cancellation.
                    ? Mono.just(buffer).hide()
                    : Mono.just(buffer).concatWith(whenWindowOpens().then(Mono.empty())))
        .doOnDiscard(DataBuffer.class, DataBufferUtils::release);
  }

  private void startSending() {
    sending = true;
    if (channel.isActive()) {
      channel.pipeline().addBefore(NettyPipeline.ReactiveBridge, null, writeCounter);
    }
  }

  private Mono<Void> whenWindowOpens() {
    Sinks.Empty<Void> opened = Sinks.empty();
    windowOpened = opened;
    signalIfWindowIsOpen();
    // Producing the body is work that does not belong on the event loop.
    return opened.asMono().publishOn(Schedulers.parallel());
  }

  private void signalIfWindowIsOpen() {
    Sinks.Empty<Void> opened = windowOpened;
    if (opened != null && unsent.get() <= SEND_WINDOW / 2) {
      var unused = opened.tryEmitEmpty();
    }
  }

  /** Counts ticks, not time, so that a pause of this process is not held against the client. */
  private void tick() {
    long waited = buffersRequested.get() > 0 || unsent.get() > 0 ? TICK_MILLIS : 0;
    long moved = movedSinceTick.getAndSet(0);
    slow = contended.isBehindAfter(waited, moved) && waited > 0;
    if (minimum.isBehindAfter(waited, moved)) {
      abort();
    }
  }

  boolean isSlow() {
    return slow;
  }

  void abort() {
    tooSlow = true;
    var unused = aborted.tryEmitEmpty();
    if (sending && channel.isActive()) {
      // A reset frees the socket's buffer, and cannot be taken for the end of the body.
      channel.config().setOption(ChannelOption.SO_LINGER, 0);
      var unusedClose = channel.close();
    }
  }

  @Override
  public void close() {
    ticker.cancel(false);
    channel.eventLoop().execute(this::removeWriteCounter);
  }

  private void removeWriteCounter() {
    if (channel.pipeline().context(writeCounter) != null) {
      channel.pipeline().remove(writeCounter);
    }
  }

  /** Counts the body's bytes as the socket takes them. */
  private final class WriteCounter extends ChannelOutboundHandlerAdapter {
    @Override
    public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
      Object content = message instanceof ByteBufHolder holder ? holder.content() : message;
      int size = content instanceof ByteBuf bytes ? bytes.readableBytes() : 0;
      // Reactor Netty's own promise takes no listeners.
      context
          .write(message)
          .addListener(
              written -> {
                if (written.isSuccess()) {
                  movedSinceTick.addAndGet(size);
                  unsent.addAndGet(-size);
                  signalIfWindowIsOpen();
                  promise.trySuccess();
                } else {
                  promise.tryFailure(written.cause());
                }
              });
    }
  }
}
