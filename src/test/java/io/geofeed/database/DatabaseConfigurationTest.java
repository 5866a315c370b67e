package io.geofeed.database;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.geofeed.common.StartupFailureAnalyzer;
import io.geofeed.testing.TestDatabase;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class DatabaseConfigurationTest {
  @TempDir Path folder;

  @Test
  void anExternalDatabaseLeavesTheDiskAlone() {
    TestDatabase database = TestDatabase.create();
    runner(database.url(), database.username(), database.password())
        .withPropertyValues("spring.datasource.hikari.maximum-pool-size=3")
        .run(
            context -> {
              HikariDataSource pool = context.getBean(HikariDataSource.class);
              assertThat(pool.getMaximumPoolSize()).isEqualTo(3);
              assertThat(context.getBean(Flyway.class).getConfiguration().getDataSource())
                  .isSameAs(pool);
              assertThat(context.getBean(DatabaseServer.class).isEmbedded()).isFalse();
              try (Connection direct = context.getBean(DirectConnectionFactory.class).open()) {
                assertThat(direct.getMetaData().getURL()).isEqualTo(database.url());
                assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
              }
            });
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jdbc:mysql://127.0.0.1/geofeed?password=hunter2",
        "postgres://me:hunter2@127.0.0.1/geofeed",
        "jdbc:postgresql://me:hunter2@127.0.0.1/geofeed",
        "jdbc:postgresql://127.0.0.1?password=hunter2"
      })
  void refusesOtherUrls(String url) {
    assertThat(failure(url, "me", "hunter2")).contains("is not a PostgreSQL JDBC URL");
  }

  @Test
  void namesAWrongPassword() {
    TestDatabase database = TestDatabase.create();
    assertThat(failure(database.url(), database.username(), "hunter2"))
        .contains("password authentication failed", "spring.datasource.password");
  }

  @Test
  void namesAMissingDatabase() {
    TestDatabase database = TestDatabase.create();
    assertThat(failure(database.url() + "_absent", database.username(), database.password()))
        .contains("does not exist", "Create the database");
  }

  @Test
  void namesAnUnreachableServer() throws Exception {
    String url;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      url = "jdbc:postgresql://127.0.0.1:" + socket.getLocalPort() + "/geofeed";
    }
    assertThat(failure(url + "?password=hunter2", "me", "")).contains(url, "refused");
  }

  @Test
  void refusesAServerOlderThan15() throws Exception {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<Void> server = new FutureTask<>(() -> greetAs("14.9", socket));
      new Thread(server).start();
      String url =
          "jdbc:postgresql://127.0.0.1:%d/geofeed?sslmode=disable&assumeMinServerVersion=12"
              .formatted(socket.getLocalPort());
      assertThat(failure(url, "me", "hunter2")).contains("is PostgreSQL 14", "15 or newer");
      server.get();
    }
  }

  /** The server's side of a login: AuthenticationOk, ParameterStatus, ReadyForQuery. */
  private static Void greetAs(String version, ServerSocket socket) throws IOException {
    try (Socket client = socket.accept()) {
      DataOutputStream out = new DataOutputStream(client.getOutputStream());
      for (String message : List.of("R\0\0\0\0", "Sserver_version\0" + version + "\0", "ZI")) {
        out.write(message.charAt(0));
        out.writeInt(message.length() + 3);
        out.writeBytes(message.substring(1));
      }
      client.getInputStream().readAllBytes();
    }
    return null;
  }

  /** What the operator reads, which never holds the password. */
  private String failure(String url, String username, String password) {
    StringBuilder text = new StringBuilder();
    runner(url, username, password)
        .run(
            context -> {
              FailureAnalysis analysis =
                  new StartupFailureAnalyzer().analyze(context.getStartupFailure());
              text.append(analysis.getDescription()).append(analysis.getAction());
            });
    assertThat(text).doesNotContain("hunter2");
    return text.toString();
  }

  private ApplicationContextRunner runner(String url, String username, String password) {
    return new ApplicationContextRunner()
        .withUserConfiguration(DatabaseConfiguration.class)
        .withConfiguration(
            AutoConfigurations.of(DataSourceAutoConfiguration.class, FlywayAutoConfiguration.class))
        .withPropertyValues(
            "geofeed.data-dir=" + folder.resolve("data"),
            "spring.datasource.url=" + url,
            "spring.datasource.username=" + username,
            "spring.datasource.password=" + password);
  }
}
