package io.geofeed.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.program.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A program that has run to its end. */
record Command(int status, String output) {
  /** The program sees the PATH and the given variables, and none of the developer's. */
  static Command run(Map<String, String> environment, String program, String... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Programs.require(program).toString());
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().retainAll(List.of("PATH"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Command(process.onExit().join().exitValue(), output);
  }

  String succeeded() {
    assertThat(status).as(output).isZero();
    return output;
  }
}
