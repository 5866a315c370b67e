package io.geofeed.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.ServiceTestBase;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class LookupApiTest extends ServiceTestBase {
  private static final String FEED =
      """
      192.0.2.0/24,US,,,
      192.0.2.0/25,US,US-AL,"Al ""\\\\N"" {ä}, 😀",35007
      192.0.2.192/26,,,,
      2001:db8::/32,PL,,Nowhere,
      """;

  @Test
  void answersWithTheLongestPrefix() {
    String feed = feed("/a", FEED);
    Api.Reply reply = api.withToken("").get("lookup/192.0.2.5").expect(200);
    String expected =
        """
        {"ip":"192.0.2.5","prefix":"192.0.2.0/25","located":true,"country":"US","region":"US-AL",
         "city":"Al \\"\\\\\\\\N\\" {ä}, 😀","postalCode":"35007","latitude":null,"longitude":null,
         "accuracyRadiusKm":null,"feedId":%s,"authority":"unverified"}
        """
            .formatted(api.get(feed).at("/id"));
    assertThat(reply.json()).isEqualTo(JsonMapper.shared().readTree(expected));
    assertThat(reply.header("x-content-type-options")).isEqualTo("nosniff");
    assertThat(api.get("lookup/192.0.2.130").at("/prefix")).isEqualTo("192.0.2.0/24");
    assertThat(api.get("lookup/192.0.2.200").expect(200).at("/located")).isEqualTo("false");
  }

  @Test
  void takesAnySpellingAndNamesWhatIsWrong() {
    feed("/a", FEED);
    for (String spelling :
        List.of("2001:DB8:0:0:0:0:0:1", "2001%3Adb8%3a%3A1", "%5B2001:db8::1%5D?x=/")) {
      assertThat(api.get("lookup/" + spelling).at("/ip")).isEqualTo("2001:db8::1");
    }
    assertThat(api.get("lookup/::ffff:192.0.2.5").at("/ip")).isEqualTo("192.0.2.5");
    api.get("lookup/198.51.100.1").expect(404, "no-match");
    for (String bad : List.of("example.net", "192.0.2", "192.0.2.0%2F24", "192.0.2.05", "")) {
      api.get("lookup/" + bad).expect(400, "invalid-address");
    }
  }

  @Test
  void ranksByPriorityThenAuthorityThenLengthThenAge() {
    String first = feed("/first", "192.0.2.0/24,US,,First,\n");
    feed("/second", "192.0.2.0/24,US,,Second,\n");
    assertThat(api.city("192.0.2.1")).isEqualTo("First");
    String longer = feed("/longer", "192.0.2.0/25,US,,Longer,\n");
    assertThat(api.city("192.0.2.1")).isEqualTo("Longer");
    api.patch(first, "{'allowedPrefixes':['192.0.2.0/24']}");
    assertThat(api.city("192.0.2.1")).isEqualTo("First");
    api.patch(longer, "{'priority':1}");
    assertThat(api.city("192.0.2.1")).isEqualTo("Longer");
  }

  @Test
  void answersABatchInOrder() {
    feed("/a", FEED);
    Api.Reply json =
        api.withToken("")
            .json("POST", "lookup", "['192.0.2.5','198.51.100.1','\\'x',7]")
            .expect(200);
    assertThat(json.json().get(0)).isEqualTo(api.get("lookup/192.0.2.5").json());
    assertThat(json.at("/1")).isEqualTo("{\"ip\":\"198.51.100.1\",\"error\":\"no-match\"}");
    assertThat(json.at("/2/ip")).isEqualTo("\"x");
    assertThat(json.at("/3/error")).isEqualTo("invalid-address");
    Api.Reply lines =
        api.send(
            "POST",
            "lookup",
            "192.0.2.5\r\n\r\n198.51.100.1\n\"x\n7",
            "Content-Type",
            "text/plain");
    assertThat(lines.json()).isEqualTo(json.json());
    assertThat(api.json("POST", "lookup", "[null,true,-1e3,'']").json().findValuesAsString("ip"))
        .containsExactly("null", "true", "-1e3", "");
    assertThat(api.json("POST", "lookup", "[]").text()).isEqualTo("[]");
    for (String bad : List.of("{}", "['1.1.1.1'", "[['1.1.1.1']]", "[] []", "")) {
      api.json("POST", "lookup", bad).expect(400, "bad-request");
    }
  }

  @Test
  void limitsABatch() {
    assertThat(api.send("POST", "lookup", "192.0.2.1\n".repeat(100_000)).expect(200).json())
        .hasSize(100_000);
    api.send("POST", "lookup", "192.0.2.1\n".repeat(100_001)).expect(413, "too-large");
  }

  @Test
  void aBatchNeverSeesHalfAnUpdate() {
    String text =
        "192.0.2.0/24,US,,X,\n" + FeedText.lines(0, 2000, "US", "X") + "203.0.113.0/24,US,,X,\n";
    String feed = feed("/a", text);
    CompletableFuture<Void> publishing =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 10; i++) {
                publisher.serve("/a", text.replace("X", "City " + i));
                api.refresh(feed);
              }
            });
    String batch = "192.0.2.1\n203.0.113.1\n2001:db8::\n".repeat(300);
    while (!publishing.isDone()) {
      List<String> cities = api.send("POST", "lookup", batch).json().findValuesAsString("city");
      assertThat(cities).hasSize(900).containsOnly(cities.get(0));
    }
    publishing.join();
    assertThat(api.city("203.0.113.1")).isEqualTo("City 9");
  }
}
