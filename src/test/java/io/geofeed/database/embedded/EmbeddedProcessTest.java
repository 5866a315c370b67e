package io.geofeed.database.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.database.DatabaseConfiguration;
import io.geofeed.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.springframework.boot.SpringApplication;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/** Real JVMs on one data folder, ended in every way. Each start commits a row and counts them. */
@DisabledOnOs(OS.WINDOWS)
class EmbeddedProcessTest {
  private final List<Process> started = new ArrayList<>();
  private Path directory;
  private Path cluster;

  static final class ChildMain {
    public static void main(String[] arguments) throws IOException {
      var context = SpringApplication.run(DatabaseConfiguration.class, arguments);
      JdbcTemplate jdbc = new JdbcTemplate(context.getBean(DataSource.class));
      jdbc.execute("CREATE TABLE IF NOT EXISTS starts (); INSERT INTO starts DEFAULT VALUES");
      System.out.println(
          "Start " + jdbc.queryForObject("SELECT count(*) FROM starts", long.class) + ".");
      // The end of input comes when the test's JVM has gone.
      System.in.readAllBytes();
      context.close();
    }

    private ChildMain() {}
  }

  private record Child(Process process, Path log) {
    Child awaitStart(int number) {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () -> !process.isAlive() || Files.readString(log).matches("(?s).*Start \\d+\\..*"));
      assertThat(log).content().contains("Start " + number + ".");
      return this;
    }

    void kill() throws InterruptedException {
      // Through the handle, as Process would also close the child's input.
      process.toHandle().destroyForcibly();
      process.waitFor();
    }
  }

  @BeforeEach
  void createDirectory() throws IOException {
    directory = TestDatabase.temporaryFolder();
    cluster = directory.resolve("my data/postgres");
  }

  @AfterEach
  void cleanUp() throws IOException {
    started.forEach(process -> process.destroyForcibly().onExit().join());
    Postmaster.of(cluster).ifPresent(ProcessHandle::destroyForcibly);
    FileSystemUtils.deleteRecursively(directory);
  }

  @Test
  @Timeout(300)
  void keepsEveryCommitThroughKillsAndRefusesASecondProcess() throws Exception {
    Child first = launch().awaitStart(1);
    ProcessHandle server = Postmaster.of(cluster).orElseThrow();

    Child intruder = launch();
    assertThat(intruder.process.waitFor()).isEqualTo(1);
    assertThat(intruder.log)
        .content()
        .contains("APPLICATION FAILED TO START", "in use by another Geofeed process")
        .doesNotContain("\tat ");
    assertThat(Postmaster.of(cluster)).contains(server);

    first.kill();
    assertThat(Postmaster.of(cluster)).contains(server);
    Child second = launch().awaitStart(2);

    second.kill();
    Postmaster.of(cluster).orElseThrow().destroyForcibly();
    Child third = launch().awaitStart(3);

    third.process.toHandle().destroy();
    third.process.waitFor();
    assertThat(cluster.resolve("postmaster.pid")).doesNotExist();
    assertThat(cluster.resolve("server.log"))
        .content()
        .contains("automatic recovery", "database system is shut down")
        .doesNotContain("terminating connection");
  }

  @Test
  @Timeout(300)
  void aSignalDuringTheFirstStartLeavesNoServer() throws Exception {
    Child child = launch();
    await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofMinutes(2))
        .until(() -> Files.exists(cluster.resolve("server.log")));
    child.process.toHandle().destroy();
    child.process.waitFor();
    assertThat(cluster.resolve("server.log")).content().contains("database system is shut down");
    assertThat(cluster.resolve("postmaster.pid")).doesNotExist();
  }

  private Child launch() throws IOException {
    Path log = Files.createTempFile(directory, "service", ".log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ChildMain.class.getName(),
                "--spring.main.web-application-type=none",
                "--spring.datasource.url= ",
                "--geofeed.data-dir=my data")
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    started.add(process);
    return new Child(process, log);
  }
}
