package io.geofeed.testing.program;

import io.geofeed.testing.Api;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real nginx with two workers, on a free loopback port. */
public final class Nginx implements AutoCloseable {
  private final Process process;
  private final int port;

  /** Starts with these directives in the main, http and server blocks, and waits for an answer. */
  public Nginx(Path folder, String main, String http, String server) throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path tmp;")
            .collect(Collectors.joining(" "));
    String config =
        """
        %s
        daemon off; worker_processes 2; pid nginx.pid; events { worker_connections 1024; }
        http { %s access_log off; keepalive_requests 100000000;
          %s
          server { listen 127.0.0.1:%d reuseport; %s } }
        """
            .formatted(main, temporary, http, port, server);
    Path file = Files.writeString(folder.resolve("nginx.conf"), config);
    Path log = folder.resolve("nginx.log");
    process =
        new ProcessBuilder(
                Programs.require("nginx").toString(),
                "-p",
                folder.toString(),
                "-e",
                "stderr",
                "-c",
                file.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Programs.awaitAnswer(process, api(), log);
  }

  public Api api() {
    return new Api(port, "");
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
