package io.geofeed.testing;

import io.geofeed.database.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * An empty database on a real PostgreSQL server that the tests of one JVM share: in a container
 * where a Docker engine answers, else the embedded one.
 */
public record TestDatabase(String url, String username, String password) {
  private static final AtomicInteger count = new AtomicInteger();
  private static TestDatabase server;

  public static synchronized TestDatabase create() {
    if (server == null) {
      server = dockerAnswers() ? inContainer() : embedded();
    }
    String name = "test_" + count.incrementAndGet();
    new JdbcTemplate(server.dataSource()).execute("CREATE DATABASE " + name);
    String url = server.url.substring(0, server.url.lastIndexOf('/') + 1) + name;
    return new TestDatabase(url, server.username, server.password);
  }

  /** Unpooled, so there is nothing to close. */
  public DataSource dataSource() {
    return new DriverManagerDataSource(url, username, password);
  }

  public List<String> springArguments() {
    return List.of(
        "--spring.datasource.url=" + url,
        "--spring.datasource.username=" + username,
        "--spring.datasource.password=" + password);
  }

  /** A temporary folder that the server can enter when root runs it under another account. */
  public static Path temporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("geofeed-test");
    folder.toFile().setExecutable(true, false);
    return folder;
  }

  /**
   * Testcontainers searches slowly and loudly, so it is asked only if there is a sign of Docker.
   */
  private static boolean dockerAnswers() {
    String home = System.getProperty("user.home");
    boolean sign =
        System.getenv("DOCKER_HOST") != null
            || Stream.of(
                    "/var/run/docker.sock",
                    System.getenv("XDG_RUNTIME_DIR") + "/docker.sock",
                    home + "/.docker/run/docker.sock",
                    home + "/.docker/desktop",
                    home + "/.docker/contexts",
                    home + "/.testcontainers.properties")
                .anyMatch(path -> Files.exists(Path.of(path)));
    return sign && DockerClientFactory.instance().isDockerAvailable();
  }

  private static TestDatabase inContainer() {
    PostgreSQLContainer container =
        new PostgreSQLContainer("postgres:17")
            .withCommand("postgres", "-c", "fsync=off", "-c", "max_connections=300");
    container.start();
    return new TestDatabase(
        container.getJdbcUrl(), container.getUsername(), container.getPassword());
  }

  private static TestDatabase embedded() {
    try {
      Path folder = temporaryFolder();
      EmbeddedPostgres postgres = EmbeddedPostgres.open(folder);
      Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(postgres, folder)));
      TestDatabase database =
          new TestDatabase(postgres.url(), postgres.username(), postgres.password());
      JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
      jdbc.execute("ALTER SYSTEM SET max_connections = 300");
      postgres.stop();
      postgres.start();
      return database;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void remove(EmbeddedPostgres postgres, Path folder) {
    try {
      postgres.close();
      FileSystemUtils.deleteRecursively(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
