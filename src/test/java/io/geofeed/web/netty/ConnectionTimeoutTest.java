package io.geofeed.web.netty;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** On a channel whose clock the test moves. */
class ConnectionTimeoutTest {
  private final EmbeddedChannel channel = new EmbeddedChannel();

  @BeforeEach
  void connect() {
    channel.freezeTime();
    channel.pipeline().addFirst(new ConnectionTimeoutHandler(Duration.ofSeconds(75)));
    channel.pipeline().fireChannelActive();
  }

  @Test
  void eachAnswerRestartsTheIdleTime() {
    for (int i = 0; i < 3; i++) {
      assertThat(isOpenAfter(74, () -> {})).isTrue();
      channel.writeInbound("request");
      channel.writeOutbound("answer");
    }
    assertThat(isOpenAfter(79, () -> {})).isFalse();
  }

  @Test
  void tricklingHeadersGainsNothing() {
    assertThat(isOpenAfter(29, () -> channel.writeInbound("x"))).isTrue();
    assertThat(isOpenAfter(4, () -> channel.writeInbound("x"))).isFalse();
  }

  private boolean isOpenAfter(int seconds, Runnable twiceASecond) {
    for (int i = 0; i < 2 * seconds && channel.isOpen(); i++) {
      twiceASecond.run();
      channel.advanceTimeBy(500, TimeUnit.MILLISECONDS);
      channel.runPendingTasks();
    }
    return channel.isOpen();
  }
}
