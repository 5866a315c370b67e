package io.geofeed.web.netty;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http2.Http2FrameCodec;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.netty.NettyPipeline;
import reactor.netty.channel.ChannelOperations;

/**
 * Closes a connection that is idle, or whose request's headers do not end. Only an answer restarts
 * the time, so a client gains nothing by trickling bytes.
 *
 * <p>It stands first in the pipeline, and so also sees the requests that the lookups' fast path
 * answers. It counts ticks, so that a request costs no timer and no reading of the clock.
 */
final class ConnectionTimeoutHandler extends ChannelDuplexHandler {
  private static final Duration HEADER_TIMEOUT = Duration.ofSeconds(30);
  private static final long MAX_TICK_MILLIS = 2500;

  private final long idleMillis;
  private final long tickMillis;
  private @Nullable Future<?> ticker;
  private int ticksSinceAnswer;

  /** Negative while nothing has come since the last answer. */
  private int ticksSinceFirstByte = -1;

  ConnectionTimeoutHandler(Duration idleTimeout) {
    idleMillis = idleTimeout.toMillis();
    tickMillis = Math.max(1, Math.min(idleMillis / 4, MAX_TICK_MILLIS));
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    ticker =
        context
            .executor()
            .scheduleWithFixedDelay(
                () -> tick(context), tickMillis, tickMillis, TimeUnit.MILLISECONDS);
    context.fireChannelActive();
    // Reactor Netty's own stands behind the fast path, and would take a busy connection for idle.
    if (context.pipeline().get(NettyPipeline.IdleTimeoutHandler) != null) {
      context.pipeline().remove(NettyPipeline.IdleTimeoutHandler);
    }
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    ticksSinceFirstByte = Math.max(0, ticksSinceFirstByte);
    context.fireChannelRead(message);
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    restart();
    var unused = context.write(message, promise);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext context) {
    if (ticker != null) {
      ticker.cancel(false);
    }
  }

  private void restart() {
    ticksSinceAnswer = 0;
    ticksSinceFirstByte = -1;
  }

  /** The first tick after an event may come at once, so it does not count as time. */
  private void tick(ChannelHandlerContext context) {
    Http2FrameCodec http2 = context.pipeline().get(Http2FrameCodec.class);
    if (http2 == null
        ? ChannelOperations.get(context.channel()) != null
        : http2.connection().numActiveStreams() > 0) {
      // A request is being served. ClientTransfer watches its body.
      restart();
      return;
    }
    // In HTTP/2, bytes that get no answer may be flow control.
    boolean halfSent = http2 == null && ticksSinceFirstByte >= 0;
    if (ticksSinceAnswer++ * tickMillis >= idleMillis
        || (halfSent && ticksSinceFirstByte++ * tickMillis >= HEADER_TIMEOUT.toMillis())) {
      var unused = context.channel().close();
    }
  }
}
