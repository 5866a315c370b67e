package io.geofeed.web.netty;

import io.geofeed.common.StartupException;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPipeline;
import io.netty.handler.codec.http.HttpServerCodec;
import java.time.Duration;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import reactor.netty.NettyPipeline;
import reactor.netty.http.server.HttpServer;

/** Adds this package's handlers to each connection, on the management port too. */
@Component
class ConnectionCustomizer implements NettyServerCustomizer {
  private static final String IDLE_TIMEOUT = "server.netty.idle-timeout";

  /** Longer than the 60 s for which many proxies keep a connection, so that they close it first. */
  private static final Duration DEFAULT_IDLE_TIMEOUT = Duration.ofSeconds(75);

  private final Duration idleTimeout;

  ConnectionCustomizer(Environment environment) {
    idleTimeout =
        Binder.get(environment).bind(IDLE_TIMEOUT, Duration.class).orElse(DEFAULT_IDLE_TIMEOUT);
    if (idleTimeout.isNegative()) {
      throw new StartupException(
          IDLE_TIMEOUT + " is negative.", "Give a time such as 75s, or 0 for no timeout.");
    }
  }

  @Override
  public HttpServer apply(HttpServer server) {
    return server
        .doOnChannelInit((observer, channel, address) -> initialize(channel.pipeline()))
        .doOnConnection(connection -> orderFailures(connection.channel().pipeline()));
  }

  private void initialize(ChannelPipeline pipeline) {
    if (!idleTimeout.isZero()) {
      pipeline.addFirst(new ConnectionTimeoutHandler(idleTimeout));
    }
    ChannelHandlerContext codec = pipeline.context(HttpServerCodec.class);
    if (codec != null && pipeline.get(NettyPipeline.H2CUpgradeHandler) != null) {
      pipeline.addAfter(codec.name(), null, new UpgradeOfferHandler());
    }
  }

  /** Called for each request. Before the first, TLS may not have settled on HTTP/1.1 yet. */
  private static void orderFailures(ChannelPipeline pipeline) {
    if (pipeline.get(DecodingFailureHandler.class) == null
        && pipeline.get(HttpServerCodec.class) != null
        && pipeline.get(NettyPipeline.HttpTrafficHandler) != null) {
      pipeline.addBefore(NettyPipeline.HttpTrafficHandler, null, new DecodingFailureHandler());
    }
  }
}
