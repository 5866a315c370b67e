package io.geofeed.management;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.ServiceTestBase;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class FeedApiTest extends ServiceTestBase {
  private static final String FEED =
      "192.0.2.0/24,US,US-CA,San Jose,\n10.0.0.0/8,US,,Private,\n198.51.100.0/24,UK,,Leeds,\n";

  @Test
  void registersFetchesAndDeletes() {
    String feed = feed("/a", FEED, "'name':'Ours'");
    JsonNode json = api.get(feed).json();
    String expected =
        """
        {"name":"Ours","enabled":true,"priority":0,"strict":false,"allowPrivate":false,"charset":null,
         "allowedPrefixes":[],"allowedAsns":[],"verifyWithRegistry":false,"state":"ok","authority":"unverified",
         "version":1,"entries":2,"rejected":1,"lastError":null}
        """;
    JsonMapper.shared()
        .readTree(expected)
        .forEachEntry((field, value) -> assertThat(json.get(field)).as(field).isEqualTo(value));
    assertThat(Instant.parse(json.get("lastFetchAt").asString()))
        .isCloseTo(service.clock().instant(), within(1, ChronoUnit.MILLIS));
    assertThat(api.get(feed + "/entries").at("/items/1"))
        .isEqualTo(
            "{'line':3,'prefix':'198.51.100.0/24','country':'GB','region':null,'city':'Leeds','postalCode':null}"
                .replace('\'', '"'));
    assertThat(api.get(feed + "/findings").each("code"))
        .containsExactly("private-prefix", "country-alias");
    assertThat(api.get(feed + "/findings?severity=error").each("text"))
        .containsExactly("10.0.0.0/8,US,,Private,");
    assertThat(api.get(feed + "/findings?code=country-alias&q=LEEDS").each("line"))
        .containsExactly("3");
    assertThat(api.get(feed + "/findings?q=%25").each("line")).isEmpty();
    assertThat(
            service.count(
                "SELECT line FROM live_entry WHERE prefix >> '198.51.100.1' AND city = 'Leeds'"))
        .isEqualTo(3);

    api.send("DELETE", feed, "").expect(204);
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    api.get(feed).expect(404, "no-such-feed");
    assertThat(
            service.count(
                "SELECT (SELECT count(*) FROM file_chunk) + (SELECT count(*) FROM entry_block)"))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                                       | invalid-url     | required
          {'url':'http://127.0.0.1/a'}                             | invalid-url     | https
          {'url':'file:///etc/hostname'}                           | invalid-url     | https
          {'url':'https://u:p@127.0.0.1/'}                         | invalid-url     | password
          {'url':'https://127.0.0.1 /a'}                           | invalid-url     | host name
          {'url':'https://127.0.0.1/','priorty':1}                 | invalid-field   | priorty
          {'url':'https://127.0.0.1/','priority':'high'}           | invalid-field   | priority
          {'url':'https://127.0.0.1/','charset':'klingon'}         | invalid-charset | klingon
          {'url':'https://127.0.0.1/','name':'a\\u0000'}           | invalid-name    | one line
          {'url':'https://127.0.0.1/','allowedAsns':[0]}           | invalid-asn     | from 1 to
          {'url':'https://127.0.0.1/','allowedAsns':[4294967296]}  | invalid-asn     | 4294967296
          {'url':'https://127.0.0.1/','allowedAsns':[1.5]}         | invalid-asn     | 1.5
          {'url':'https://127.0.0.1/','allowedPrefixes':['::1/8']} | invalid-prefix  | ::/8
          {'url':                                                  | bad-request     | JSON
          """)
  void refusesBadSettingsByName(String body, String code, String cause) {
    assertThat(api.json("POST", "feeds", body).expect(400, code).at("/detail")).contains(cause);
  }

  @Test
  void refusesASecondRegistrationAndAFileUrl() {
    String feed = feed("/a", FEED);
    api.json("POST", "feeds", "{'url':'" + publisher.url("/a#top").replace("https", "HTTPS") + "'}")
        .expect(409, "feed-exists");
    api.json("PATCH", feed("/b", FEED), "{'url':'" + publisher.url("/a") + "'}")
        .expect(409, "feed-exists");
    api.json("PATCH", feed, "{'url':'file:///etc/hostname'}").expect(400, "invalid-url");
  }

  @Test
  void appliesChangedSettingsWithoutThePublisher() {
    String feed = feed("/a", FEED);
    assertThat(api.patch(feed, "{'allowPrivate':true}").at("/entries")).isEqualTo("3");
    assertThat(api.city("10.0.0.1")).isEqualTo("Private");
    assertThat(api.patch(feed, "{'strict':true}").at("/rejected")).isEqualTo("1");

    Api.Reply manual =
        api.patch(feed, "{'strict':null,'allowedPrefixes':['192.0.2.0/25','192.0.2.128/25']}");
    assertThat(manual.at("/authority")).isEqualTo("manual");
    assertThat(api.get("lookup/192.0.2.1").at("/authority")).isEqualTo("manual");
    assertThat(api.get(feed + "/findings?code=not-authoritative").each("line"))
        .containsExactly("2", "3");

    assertThat(api.patch(feed, "{'allowedPrefixes':['192.0.2.0/25']}").at("/lastError/code"))
        .isEqualTo("empty-feed");
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    assertThat(api.patch(feed, "{'allowedPrefixes':[]}").at("/state")).isEqualTo("ok");
    assertThat(
            api.send("PATCH", feed, api.get(feed).text(), "Content-Type", "application/json")
                .expect(200)
                .at("/version"))
        .isEqualTo("1");
    assertThat(publisher.requests()).hasSize(1);
  }

  @Test
  void aSettingCanRescueAFileThatHadNoEntries() {
    publisher.serve(
        "/a", ("10.0.0.0/8,DE,,München,\n" + "# padding\n".repeat(60_000)).getBytes(ISO_8859_1));
    String feed = api.register(publisher.url("/a"));
    assertThat(api.get(feed).at("/lastError/code")).isEqualTo("empty-feed");
    assertThat(api.get(feed + "/findings").each("code")).contains("private-prefix");
    assertThat(api.patch(feed, "{'allowPrivate':true,'charset':'windows-1252'}").at("/state"))
        .isEqualTo("ok");
    assertThat(api.city("10.0.0.1")).isEqualTo("München");
  }

  @Test
  void disablesAndMoves() {
    String feed = feed("/a", FEED);
    assertThat(api.patch(feed, "{'enabled':false}").at("/state")).isEqualTo("disabled");
    assertThat(api.city("192.0.2.1")).isEqualTo("no-match");
    api.post(feed + "/refresh").expect(409, "feed-disabled");
    publisher.serve("/b", "192.0.2.0/24,US,,Moved,\n");
    api.patch(feed, "{'enabled':true,'url':'" + publisher.url("/b") + "'}");
    assertThat(api.city("192.0.2.1")).isEqualTo("Moved");
  }

  @Test
  void pagesThroughEveryEntry() {
    String feed = feed("/a", FeedText.lines(0, 5000, "US", "Here").replace("\n", "\n\n"));
    List<String> lines = new ArrayList<>();
    for (String after = ""; !after.equals("null"); ) {
      Api.Reply page = api.get(feed + "/entries?limit=777&after=" + after).expect(200);
      lines.addAll(page.each("line"));
      after = page.at("/next");
    }
    assertThat(lines)
        .isEqualTo(IntStream.range(0, 5000).mapToObj(n -> String.valueOf(2 * n + 1)).toList());
    assertThat(api.get(feed + "/entries?q=" + FeedText.address(4999)).each("line"))
        .containsExactly("9999");
    api.get(feed + "/entries?limit=1001").expect(400, "invalid-limit");
    api.get(feed + "/entries?after=x").expect(400, "invalid-cursor");
    api.get(feed + "/entries?q=%00").expect(400, "bad-request");
    api.get("feeds/x").expect(400, "bad-request");
  }

  @Test
  void validatesAnyContentTypeAndStoresNothing() {
    for (String type :
        List.of("text/csv", "application/x-www-form-urlencoded", "application/json")) {
      Api.Reply reply =
          api.send("POST", "validate?strict=true&entries=true", FEED, "Content-Type", type)
              .expect(200);
      assertThat(reply.at("/rejected")).isEqualTo("2");
      assertThat(reply.at("/entries/0/city")).isEqualTo("San Jose");
    }
    assertThat(api.post("validate").expect(200).at("/problem/code")).isEqualTo("empty-feed");
    assertThat(service.count("SELECT count(*) FROM feed_file")).isZero();
  }

  @Test
  void registersManyPreviewsAndSearches() {
    publisher.serve("/a", FEED);
    publisher.serve("/b", FEED + "203.0.113.0/24,US,,,\n");
    assertThat(
            api.json("POST", "feeds/preview", "{'url':'" + publisher.url("/a") + "'}")
                .expect(200)
                .at("/rejected"))
        .isEqualTo("1");
    api.json("POST", "feeds/preview", "{'url':'" + publisher.url("/none") + "'}")
        .expect(422, "http-status");
    api.json("POST", "feeds/preview", "{'url':'file:///etc/hostname'}").expect(400, "invalid-url");

    String urls =
        String.join(
            "','", publisher.url("/a"), "ftp://x", publisher.url("/b"), publisher.url("/a"));
    Api.Reply bulk =
        api.json("POST", "feeds/bulk", "{'urls':['" + urls + "'],'settings':{'priority':3}}")
            .expect(200);
    assertThat(bulk.json().findValuesAsString("code"))
        .containsExactly("invalid-url", "feed-exists");
    await().until(() -> api.get("feeds?state=ok").each("priority").equals(List.of("3", "3")));
    Api.Reply largest = api.get("feeds?sort=-entries&limit=1");
    assertThat(largest.each("entries")).containsExactly("3");
    assertThat(api.get("feeds?sort=-entries&after=" + largest.at("/next")).each("entries"))
        .containsExactly("2");
    assertThat(api.get("feeds?q=/B").each("entries")).containsExactly("3");
    api.get("feeds?sort=url;").expect(400, "bad-request");

    publisher.status("/a", 500);
    service.clock().advance(Duration.ofDays(15));
    await().until(() -> api.get("feeds?state=stale").each("state").equals(List.of("failing")));
    assertThat(api.get("overview").at("/entriesByCountry")).isEqualTo("{\"GB\":2,\"US\":3}");
  }
}
