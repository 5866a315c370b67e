package io.geofeed.web.netty;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.util.ReferenceCountUtil;
import reactor.netty.channel.ChannelOperations;

/**
 * Holds back a request that could not be decoded until the exchange before it has terminated.
 *
 * <p>When a response is written from another thread, the client can have it, and send its next
 * request, before that exchange terminates. Reactor Netty 1.4.0 then gives the 400, 414 or 431 to
 * the old exchange, which has already answered: nothing is sent, and the connection stays open.
 */
final class DecodingFailureHandler extends ChannelInboundHandlerAdapter {
  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest request && request.decoderResult().isFailure()) {
      passOnInTurn(context, request);
    } else {
      context.fireChannelRead(message);
    }
  }

  /** Nothing can overtake the request: after a failure, the decoder discards all input. */
  private static void passOnInTurn(ChannelHandlerContext context, HttpRequest request) {
    ChannelOperations<?, ?> previous = ChannelOperations.get(context.channel());
    if (!context.channel().isActive()) {
      ReferenceCountUtil.release(request);
    } else if (previous == null) {
      context.fireChannelRead(request);
    } else {
      Runnable retry = () -> context.executor().execute(() -> passOnInTurn(context, request));
      previous.onTerminate().subscribe(null, failure -> retry.run(), retry);
    }
  }
}
