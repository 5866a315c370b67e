package io.geofeed.testing.program;

import io.geofeed.testing.Api;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Caddy on a free loopback port, without its admin endpoint and automatic HTTPS. */
public final class Caddy implements AutoCloseable {
  private final Process process;
  private final int port;

  /** Starts with these directives in its one site, and waits for an answer. */
  public Caddy(Path folder, String site) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String config =
        """
        {
          admin off
          auto_https off
        }
        http://:%d {
          bind 127.0.0.1
          %s
        }
        """
            .formatted(port, site);
    Path file = Files.writeString(folder.resolve("Caddyfile"), config);
    Path log = folder.resolve("caddy.log");
    ProcessBuilder builder =
        new ProcessBuilder(Programs.require("caddy").toString(), "run", "--config", file.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    for (String home : List.of("HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME")) {
      builder.environment().put(home, folder.toString());
    }
    process = builder.start();
    Programs.awaitAnswer(process, api(), log);
  }

  public Api api() {
    return new Api(port, "");
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
