package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.geofeed.security.token.TokenAuthenticator;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Answers a connection's {@linkplain PlainRequest plain lookups} straight from its bytes, in front
 * of the HTTP decoder. At the first other request it removes itself from the pipeline, so the two
 * never have to agree on where a request ends or whose turn it is to answer.
 */
final class FastPathHandler extends ByteToMessageDecoder {
  private final SingleLookup lookup;
  private final TokenAuthenticator authenticator;

  private final BooleanSupplier enabled;
  private final AtomicInteger connections;

  FastPathHandler(
      SingleLookup lookup,
      TokenAuthenticator authenticator,
      BooleanSupplier enabled,
      AtomicInteger connections) {
    this.connections = connections;
    this.enabled = enabled;
    this.lookup = lookup;
    this.authenticator = authenticator;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
  protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
    PlainRequest request =
        PlainRequest.parse(
            in.toString(
                in.readerIndex(),
                Math.min(in.readableBytes(), PlainRequest.MAX_LENGTH),
                ISO_8859_1));
    if (PlainRequest.INCOMPLETE.equals(request)) {
      return;
    }
    // A client that sends faster than it reads needs the back pressure of the full server.
    if (request == null
        || !enabled.getAsBoolean()
        || !authenticator.allowsLookups(request.authorization())
        || !context.channel().isWritable()) {
      context.flush().pipeline().remove(this);
      return;
    }
    in.skipBytes(request.length());
    SingleLookup.LookupResponse reply = lookup.answer(request.segment());
    byte[] head = (reply.head().text() + reply.body().length + "\r\n\r\n").getBytes(ISO_8859_1);
    context.write(
        context
            .alloc()
            .ioBuffer(head.length + reply.body().length)
            .writeBytes(head)
            .writeBytes(reply.body()));
    if (context.channel().bytesBeforeUnwritable() < PlainRequest.MAX_LENGTH) {
      context.flush();
    }
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    connections.incrementAndGet();
  }

  @Override
  protected void handlerRemoved0(ChannelHandlerContext context) {
    connections.decrementAndGet();
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    discardSomeReadBytes();
    context.flush().read();
  }
}
