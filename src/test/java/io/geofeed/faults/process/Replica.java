package io.geofeed.faults.process;

import io.geofeed.testing.Api;
import io.geofeed.testing.program.JarProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One process of the service, which a test may kill, freeze and start again. */
final class Replica implements AutoCloseable {
  /** One process's life. While it is {@code disturbed}, a request to it may go unanswered. */
  static final class Life {
    final JarProcess process;
    volatile Api api;
    volatile boolean disturbed = true;

    Life(JarProcess process) {
      this.process = process;
    }
  }

  final String name;
  private final Path folder;
  private final List<String> arguments;
  volatile Life life;

  Replica(String name, Path folder, List<String> arguments) throws IOException {
    this.name = name;
    this.folder = folder;
    this.arguments = new ArrayList<>(arguments);
    this.arguments.add("--spring.datasource.hikari.data-source-properties.ApplicationName=" + name);
    start();
  }

  void start() throws IOException {
    life = new Life(JarProcess.start(folder, arguments));
  }

  void awaitReady() {
    life.api = life.process.api();
    life.disturbed = false;
  }

  Api api() {
    return life.api;
  }

  /** Sends a signal that takes the process out of service. */
  void disturb(String signal) {
    life.disturbed = true;
    life.process.signal(signal);
  }

  void thaw() {
    life.process.signal("CONT");
    life.disturbed = false;
  }

  @Override
  public void close() {
    life.process.kill();
  }
}
