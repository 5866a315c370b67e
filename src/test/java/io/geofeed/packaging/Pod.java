package io.geofeed.packaging;

import static io.geofeed.packaging.Chart.named;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.program.JarProcess;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * The jar, with the variables, secrets and files of a rendered Deployment. Only the port numbers
 * and the folder of the files are replaced.
 */
record Pod(Chart chart, JarProcess process, Map<String, Integer> ports) implements AutoCloseable {
  private static final Pattern STARTED_OR_FAILED =
      Pattern.compile("Geofeed is ready|APPLICATION FAILED|Application run failed");

  /** Existing secrets are given by "name/key". */
  static Pod start(Chart chart, Path folder, Map<String, String> existingSecrets)
      throws IOException {
    Files.createDirectories(folder);
    String mountPath =
        named(chart.container().get("volumeMounts"), "config").get("mountPath").asString();
    Path mounted = Files.createDirectory(folder.resolve("mounted"));
    for (JsonNode source : named(chart.pod().get("volumes"), "config").at("/projected/sources")) {
      JsonNode files = chart.get("ConfigMap", source.at("/configMap/name").asString()).get("data");
      for (Map.Entry<String, JsonNode> file : files.properties()) {
        Files.writeString(mounted.resolve(file.getKey()), file.getValue().asString());
      }
    }
    Map<String, String> environment = new HashMap<>();
    for (JsonNode variable : chart.container().get("env")) {
      environment.put(
          variable.get("name").asString(),
          variable.has("value")
              ? variable.get("value").asString().replace(mountPath, mounted.toString())
              : secret(chart, variable.at("/valueFrom/secretKeyRef"), existingSecrets));
    }
    Map<String, Integer> ports = new HashMap<>();
    for (JsonNode port : chart.container().get("ports")) {
      int free = freePort();
      String declared = port.get("containerPort").asString();
      ports.put(port.get("name").asString(), free);
      environment.replaceAll((name, value) -> value.equals(declared) ? "" + free : value);
    }
    return new Pod(chart, JarProcess.start(folder, environment, List.of()), ports);
  }

  private static String secret(Chart chart, JsonNode reference, Map<String, String> existing) {
    String name = reference.get("name").asString();
    String key = reference.get("key").asString();
    if (existing.containsKey(name + "/" + key)) {
      return existing.get(name + "/" + key);
    }
    String encoded = chart.get("Secret", name).get("data").required(key).asString();
    return new String(Base64.getDecoder().decode(encoded), UTF_8);
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0)) {
      return socket.getLocalPort();
    }
  }

  /** Waits for the three probes, and gives the port that the Service leads to, with no token. */
  Api ready() {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> STARTED_OR_FAILED.matcher(process.output()).find());
    assertThat(process.output()).contains("Geofeed is ready");
    for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
      await()
          .atMost(Duration.ofSeconds(30))
          .untilAsserted(() -> get(chart.container().get(probe).get("httpGet")).expect(200));
    }
    return new Api(ports.get(chart.spec("Service").at("/ports/0/targetPort").asString()), "");
  }

  /** Calls a probe's or a ServiceMonitor's port and path. */
  Api.Reply get(JsonNode target) {
    return new Api(ports.get(target.get("port").asString()), "").get(target.get("path").asString());
  }

  @Override
  public void close() {
    process.close();
  }
}
