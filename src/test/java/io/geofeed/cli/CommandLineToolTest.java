package io.geofeed.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestPublisher;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class CommandLineToolTest {
  private static final String FEED = "192.0.2.0/24,DE,DE-BY,München,\n";

  @TempDir Path folder;

  private record Result(int status, String out, String err) {}

  private static Result run(String input, String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int status =
        CommandLineTool.run(args, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  @Test
  void leavesSettingsAloneToTheServer() {
    assertThat(CommandLineTool.handles(new String[] {})).isFalse();
    assertThat(
            CommandLineTool.handles(
                new String[] {"--server.port=0", "--geofeed.feeds[0].url=file:a.csv", "--debug"}))
        .isFalse();
    for (String word :
        new String[] {"validate", "--help", "-h", "--version", "vaildate", "--port=1"}) {
      assertThat(CommandLineTool.handles(new String[] {"--a.b=c", word})).as(word).isTrue();
    }
  }

  @Test
  void unpacksAGzippedFileOrInputWithinTheLimit() throws IOException {
    byte[] packed = FeedText.gzip(2, n -> n == 0 ? "#\n".repeat(1000) : "192.0.2.1,US,Texas,,");
    Path file = Files.write(folder.resolve("feed.csv.gz"), packed);
    assertThat(run("", "validate", file.toString()).err()).startsWith("1 accepted, 0 rejected");
    assertThat(run("", "validate", file.toString(), "--geofeed.fetch.max-size=1KB").out())
        .contains("[too-large]");
    var out = new ByteArrayOutputStream();
    String[] fromInput = {"validate", "-"};
    assertThat(CommandLineTool.run(fromInput, new ByteArrayInputStream(packed), out, out)).isZero();
    Files.write(file, Arrays.copyOf(packed, packed.length - 4));
    assertThat(run("", "validate", file.toString()).out()).contains("cut short", "[not-a-feed]");
  }

  @Test
  void printsEachFindingOnOneHarmlessLine() throws IOException {
    Path file = Files.writeString(folder.resolve("feed.csv"), FEED + "192.0.2.1,\033[2J,,,\n");
    Result result = run("", "validate", file.toString());
    assertThat(result.status()).isOne();
    assertThat(result.out().lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith(file + ":2: error: "));
    assertThat(result.out())
        .contains("[control-character]", "[invalid-country]")
        .doesNotContain("\033");
    assertThat(result.err()).startsWith("1 accepted, 1 rejected");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          192.0.2.1,UK,,,     | validate -                 | 0 | [country-alias]
          192.0.2.1,UK,,,     | validate --strict -        | 1 | <stdin>:1: error:
          10.0.0.1,US,,,      | validate --allow-private - | 0 | 1 accepted
          <html>              | validate -                 | 1 | [not-a-feed]
          ''                  | validate -                 | 1 | [empty-feed]
          192.0.2.1,US,,,     | validate - --geofeed.fetch.max-size=5B | 1 | [too-large]
          192.0.2.1,US,US-ZZ  | validate --strict - --geofeed.reading.extra-regions=US-ZZ | 0 | 1 accepted
          ''                  | validate - --geofeed.fetch.timeout=soon | 2 | geofeed.fetch.timeout
          ''                  | validate --charset=x -     | 2 | not a known encoding
          ''                  | validate --allow-network=x - | 2 | not an address
          ''                  | validate missing.csv       | 2 | missing.csv: no such file
          ''                  | validate .                 | 2 | a folder
          ''                  | validate http://127.0.0.1/ | 2 | https://
          ''                  | validate                   | 2 | FILE
          ''                  | validate --stritc -        | 2 | --stritc
          ''                  | vaildate a.csv             | 2 | Unknown command 'vaildate'
          ''                  | --help                     | 0 | validate
          ''                  | validate --help            | 0 | --allow-private
          ''                  | --version                  | 0 | Geofeed
          """)
  void exitStatusAndMessage(String input, String args, int status, String message) {
    Result result = run(input, args.split(" ", -1));
    assertThat(result.out() + result.err()).contains(message);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void jsonIsTheWholeReport() throws IOException {
    Path file = Files.writeString(folder.resolve("feed.csv"), FEED, ISO_8859_1);
    Result result = run("", "validate", "--json", "--charset", "latin1", file.toString());
    JsonMapper json = new JsonMapper();
    assertThat(json.readTree(result.out()))
        .isEqualTo(
            json.readTree(
                """
                {"accepted":1, "rejected":0, "problem":null, "findingsTruncated":false,
                 "counts":[{"severity":"warning", "code":"encoding", "count":1}],
                 "findings":[{"line":0, "severity":"warning", "code":"encoding", "text":"",
                   "message":"The file is in ISO-8859-1. Save it as UTF-8.",
                   "field":null, "suggestion":null}],
                 "entries":[{"line":1, "prefix":"192.0.2.0/24", "country":"DE", "region":"DE-BY",
                   "city":"München", "postalCode":null}]}
                """));
    assertThat(result.err()).isEmpty();
  }

  @Test
  void fetchesAUrlAsTheServiceWould() {
    try (TestPublisher publisher = TestPublisher.start()) {
      publisher.serve(
          "/feed", FEED.getBytes(ISO_8859_1), "Content-Type", "text/csv; charset=iso-8859-1");
      String url = publisher.url("/feed");
      String trust = "--ca-file=" + TestPublisher.caFile();
      String allow = "--allow-network=127.0.0.1/32";

      assertThat(run("", "validate", "--json", trust, allow, url).out()).contains("München");
      assertThat(run("", "validate", trust, url).err()).contains("[blocked-address]");
      assertThat(run("", "validate", allow, url).err()).contains("[tls]");
      assertThat(run("", "validate", trust, allow, url + "-gone").status()).isEqualTo(2);
      assertThat(run("", "validate", trust, allow, url, "--geofeed.fetch.max-size=5B").status())
          .isOne();
    }
  }
}
