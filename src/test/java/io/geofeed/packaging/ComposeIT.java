package io.geofeed.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.program.JarProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Starts the jar with the environment that Compose resolves. */
class ComposeIT {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"POSTGRES_PASSWORD, GEOFEED_ADMIN_TOKEN", "GEOFEED_ADMIN_TOKEN, POSTGRES_PASSWORD"})
  void noSecretIsBuiltIn(String given, String missing) throws IOException {
    Command config = config(Map.of(given, "secret"));
    assertThat(config.status()).isNotZero();
    assertThat(config.output()).contains("set it in .env");
    assertThat(config(Map.of(given, "secret", missing, "secret")).status()).isZero();
  }

  @Test
  void theServiceStartsAndPassesItsHealthCheck() throws IOException {
    TestDatabase database = TestDatabase.create();
    Map<String, String> secrets =
        Map.of("POSTGRES_PASSWORD", database.password(), "GEOFEED_ADMIN_TOKEN", Api.TOKEN);
    JsonNode services = Chart.yaml(config(secrets).succeeded()).get("services");
    Map<String, String> environment = new HashMap<>();
    services
        .at("/geofeed/environment")
        .forEachEntry((name, value) -> environment.put(name, value.asString()));

    // The test's server takes the place of the one that the file describes.
    JsonNode postgres = services.at("/postgres/environment");
    assertThat(environment.put("SPRING_DATASOURCE_URL", database.url()))
        .isEqualTo("jdbc:postgresql://postgres:5432/" + postgres.get("POSTGRES_DB").asString());
    assertThat(environment.put("SPRING_DATASOURCE_USERNAME", database.username()))
        .isEqualTo(postgres.get("POSTGRES_USER").asString());
    assertThat(postgres.get("POSTGRES_PASSWORD").asString()).isEqualTo(database.password());

    String check = services.at("/geofeed/healthcheck/test/3").asString().replace("$$", "$");
    Map<String, String> port;
    try (JarProcess jar = JarProcess.start(folder, environment, List.of("--server.port=0"))) {
      Api api = jar.api();
      api.get("feeds").expect(200);
      api.withToken("").get("lookup/192.0.2.5").expect(404, "no-match");
      assertThat(folder.resolve("data")).doesNotExist();
      port = Map.of("SERVER_PORT", "" + api.port());
      Command.run(port, "bash", "-c", check).succeeded();
    }
    assertThat(Command.run(port, "bash", "-c", check).status()).isNotZero();
  }

  /** On a copy, so that a developer's .env is not read. */
  private Command config(Map<String, String> variables) throws IOException {
    Path copy = folder.resolve("docker-compose.yml");
    Files.writeString(copy, Files.readString(Path.of("docker-compose.yml")));
    return Command.run(variables, "docker-compose", "-f", copy.toString(), "config");
  }
}
