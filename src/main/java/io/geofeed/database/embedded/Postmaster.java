package io.geofeed.database.embedded;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Finds the server that runs on a cluster. The number in postmaster.pid proves nothing: after a
 * reboot it may be any process's, and in a copied folder it is the original server's.
 */
final class Postmaster {
  static final String PID_FILE = "postmaster.pid";

  private Postmaster() {}

  static Optional<ProcessHandle> of(Path cluster) throws IOException {
    List<String> lines;
    try {
      byte[] bytes = Files.readAllBytes(cluster.resolve(PID_FILE));
      lines = new String(bytes, StandardCharsets.UTF_8).lines().toList();
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
    // The first lines are the process id, the cluster's path and the start time in seconds.
    if (lines.size() < 3 || !isNumber(lines.get(0)) || !isNumber(lines.get(2))) {
      return Optional.empty();
    }
    return ProcessHandle.of(Long.parseLong(lines.get(0)))
        .filter(Postmaster::isPostgres)
        .filter(process -> serves(process, cluster, lines.get(1), Long.parseLong(lines.get(2))));
  }

  private static boolean isNumber(String text) {
    return text.matches("[0-9]{1,18}");
  }

  private static boolean isPostgres(ProcessHandle process) {
    ProcessHandle.Info info = process.info();
    return info.command()
        .or(info::commandLine)
        .filter(command -> command.matches("(?s).*[/\\\\]postgres(\\.exe)?( .*)?"))
        .isPresent();
  }

  private static boolean serves(ProcessHandle process, Path cluster, String path, long started) {
    try {
      // The server's working directory is its cluster, which is decisive where the system shows it.
      return Files.isSameFile(Path.of("/proc/" + process.pid() + "/cwd").toRealPath(), cluster);
    } catch (IOException e) {
      return process
              .info()
              .startInstant()
              .filter(instant -> Math.abs(instant.getEpochSecond() - started) <= 10)
              .isPresent()
          && !isAnotherFolder(path, cluster);
    }
  }

  /** A path that no longer exists is this cluster's, from before it was moved. */
  private static boolean isAnotherFolder(String path, Path cluster) {
    try {
      return !Files.isSameFile(Path.of(path), cluster);
    } catch (IOException e) {
      return false;
    }
  }
}
