package io.geofeed.format.parser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.geofeed.format.Entry;
import io.geofeed.format.Finding;
import io.geofeed.format.Location;
import io.geofeed.format.ParseOptions;
import io.geofeed.format.ParseResult;
import io.geofeed.format.Severity;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Inputs whose right result is on file: the project's cases, the RFC's, and real feeds. */
class ReadingCasesTest {
  private static final JsonMapper JSON = new JsonMapper();

  @TestFactory
  Stream<DynamicTest> ownCases() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("reading.jsonl")) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(JSON::readTree)
          .map(example -> dynamicTest(example.get("name").asString(), () -> check(example)));
    }
  }

  private static void check(JsonNode example) {
    byte[] input =
        example.has("input")
            ? example.get("input").asString().getBytes(UTF_8)
            : Base64.getDecoder().decode(example.get("inputBase64").asString());
    ParseResult reading = FeedParser.read(input, ParseOptions.defaults());

    assertThat(json(reading.entries().stream().map(ReadingCasesTest::fields)))
        .isEqualTo(example.get("entries").toString());
    assertThat(
            json(
                reading.findings().stream()
                    .filter(f -> f.severity() == Severity.ERROR)
                    .map(f -> List.of(f.line(), f.code()))))
        .isEqualTo(example.get("errors").toString());
    assertThat(
            json(
                reading.findings().stream()
                    .filter(f -> f.severity() == Severity.WARNING)
                    .map(Finding::code)
                    .distinct()))
        .isEqualTo(example.get("warnings").toString());
    assertThat(reading.problem() == null ? null : reading.problem().code())
        .isEqualTo(example.get("problem").stringValue(null));
  }

  private static String json(Stream<?> items) {
    return JSON.writeValueAsString(items.toList());
  }

  private static List<String> fields(Entry entry) {
    Location at = entry.location();
    return Stream.of(entry.prefix(), at.country(), at.region(), at.city(), at.postalCode())
        .map(field -> Objects.toString(field, ""))
        .toList();
  }

  @Test
  void appendixAOfRfc8805() throws IOException {
    List<String> cases = Files.readAllLines(shared("cases/rfc8805-appendix-a.jsonl"));
    assertThat(cases).hasSize(39);
    for (String text : cases) {
      JsonNode example = JSON.readTree(text);
      ParseResult reading =
          FeedParser.read(example.get("line").asString().getBytes(UTF_8), ParseOptions.defaults());
      assertThat(reading.count(Severity.ERROR)).as(text).isEqualTo(example.get("errors").asLong());
      assertThat(reading.count(Severity.WARNING))
          .as(text)
          .isEqualTo(example.get("warnings").asLong());
    }
  }

  @Test
  void realFeeds() throws IOException {
    List<String> sources = Files.readAllLines(shared("feeds/SOURCES.tsv"));
    assertThat(sources).hasSizeGreaterThan(1);
    for (String source : sources.subList(1, sources.size())) {
      String[] row = source.split("\t", -1);
      ParseResult reading = FeedParser.read(shared("feeds/" + row[0]), ParseOptions.defaults());
      assertThat(reading.accepted() + " " + reading.rejected())
          .as(row[0])
          .isEqualTo(row[1] + " " + row[2]);
    }
  }

  private static Path shared(String name) {
    Path path = Path.of("../shared", name);
    assumeTrue(Files.exists(path), () -> path + " is other people's work, and is not here");
    return path;
  }
}
