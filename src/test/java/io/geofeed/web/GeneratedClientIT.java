package io.geofeed.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.ServiceTestBase;
import io.geofeed.testing.TestPublisher;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Generates openapi-generator's Java client from the served document, and drives the service with
 * it.
 */
class GeneratedClientIT extends ServiceTestBase {
  /** The build copies the generator here, with the libraries that its client needs. */
  private static final Path TOOLS = Path.of("target/openapi");

  @TempDir Path folder;

  @Test
  void registersEditsLooksUpAndReviews() throws Exception {
    Path document = Files.writeString(folder.resolve("api.json"), api.get("/v3/api-docs").text());
    run(
        "java",
        "-XX:TieredStopAtLevel=1",
        "-jar",
        TOOLS.resolve("openapi-generator-cli.jar").toString(),
        "generate",
        "--generator-name=java",
        "--library=native",
        "--input-spec=" + document,
        "--output=" + folder,
        "--invoker-package=io.geofeed.client",
        "--api-package=io.geofeed.client.api",
        "--model-package=io.geofeed.client.model",
        "--additional-properties=useJakartaEe=true",
        "--global-property=apiTests=false,modelTests=false,apiDocs=false,modelDocs=false");
    String classPath =
        String.join(
            File.pathSeparator, folder.toString(), TOOLS.resolve("lib") + File.separator + "*");
    run(
        "javac",
        "-J-XX:TieredStopAtLevel=1",
        "-nowarn",
        "-cp",
        classPath,
        "-sourcepath",
        folder.resolve("src/main/java").toString(),
        "-d",
        folder.toString(),
        "src/test/resources/openapi/GeneratedClientUser.java");

    // The preview and the first fetch get the whole file, and the next fetch one that is held.
    String whole = FeedText.lines(0, 40, "US", "Old") + "192.0.2.0/24,US,,Outside,\n";
    publisher.handle(
        "/a",
        exchange ->
            TestPublisher.respond(
                exchange,
                200,
                (publisher.requests().size() < 3 ? whole : FeedText.lines(0, 1, "US", "New"))
                    .getBytes(UTF_8)));

    assertThat(
            run(
                    "java",
                    "-XX:TieredStopAtLevel=1",
                    "-cp",
                    classPath,
                    "GeneratedClientUser",
                    api.url("/").replaceFirst("/$", ""),
                    Api.TOKEN,
                    publisher.url("/a"))
                .lines())
        .containsExactly(
            "previewed 40",
            "registered ok null",
            "renamed Renamed [2001:db8::/32]",
            "cleared null [2001:db8::/32]",
            "found Old",
            "batch Old null",
            "batch null no-match",
            "missed 404",
            "reviewed 1 not-authoritative",
            "refreshed held",
            "approved 2",
            "exported 2001:db8::/64,US,,New,");
  }

  private static String run(String program, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(arguments));
    command.add(0, Path.of(System.getProperty("java.home"), "bin", program).toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
