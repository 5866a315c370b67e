package io.geofeed.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.RawClient;
import io.geofeed.testing.ServiceTestBase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;

/** The ways to ask, beyond one plain address. */
class LookupOptionsTest extends ServiceTestBase {
  private static final String FEED =
      "192.0.2.0/25,DE,DE-BY,München,\n192.0.2.128/25,,,,\n2001:db8::/32,CH,,,\n";

  private final Api anyone = api.withToken("");

  @Test
  void anAddressMayHaveAPortOrBeTranslated() {
    feed("/a", FEED);
    String plain = anyone.get("lookup/192.0.2.5").expect(200).text();
    for (String spelling :
        List.of("192.0.2.5:443", "64:ff9b::192.0.2.5", "%5B64:ff9b::c000:205%5D:0", "192.0.2.5/")) {
      assertThat(anyone.get("lookup/" + spelling).text()).as(spelling).isEqualTo(plain);
    }
    assertThat(
            anyone
                .send("POST", "lookup/", "[2001:db8::1]:443\n2001:db8::1:443\n64:ff9b:1::c000:205")
                .json()
                .findValuesAsString("ip"))
        .containsExactly("2001:db8::1", "2001:db8::1:443", "64:ff9b:1::c000:205");
    for (String bad :
        List.of(
            "192.0.2.5:",
            "192.0.2.5:65536",
            "192.0.2.5:+1",
            "192.0.2.5:1:2",
            "[::1]443",
            "[::1]:",
            "[::1",
            ":80",
            "[]")) {
      assertThat(LookupAddress.tryParse(bad)).as(bad).isNull();
    }
  }

  @Test
  void aPrefixIsNoAddress() {
    for (String prefix :
        List.of(
            "192.0.2.0/24",
            "192.0.2.0/24/",
            "192.0.2.0%2F24",
            "2001:db8::/32/country",
            "192.0.2.0/24/loc")) {
      anyone.get("lookup/" + prefix).expect(400, "invalid-address");
    }
    anyone.get("lookup/192.0.2.1/explain/").expect(401);
  }

  @Test
  void theCountryIsTwoLettersForEveryAddress() {
    feed("/a", FEED);
    assertThat(List.of("192.0.2.5", "2001:db8::1", "192.0.2.200", "10.0.0.1", "me"))
        .map(ip -> anyone.get("lookup/" + ip + "/country").expect(200))
        .allMatch(reply -> reply.header("content-type").equals("text/plain"))
        .map(Api.Reply::text)
        .containsExactly("DE", "CH", "ZZ", "ZZ", "ZZ");
    anyone.get("lookup/x/country").expect(400, "invalid-address");
  }

  @Test
  void withoutTrustedProxiesMeIsThePeer() {
    assertThat(api.get("lookup/me/explain", "X-Forwarded-For", "192.0.2.5").at("/ip"))
        .isEqualTo("127.0.0.1");
  }

  @Test
  void detailsFollowThePlainFields() {
    String feed = feed("/a", FEED);
    String fetchedAt = api.get(feed + "/versions").at("/items/0/fetchedAt");
    String plain = anyone.get("lookup/192.0.2.5").text();
    String detailed = anyone.get("lookup/192.0.2.5?details=true").text();
    assertThat(detailed)
        .isEqualTo(
            plain.substring(0, plain.length() - 1)
                + (",'countryName':'Germany','regionName':'Bayern','continent':'EU',"
                        + "'inEuropeanUnion':true,'timeZone':'Europe/Berlin','asn':null,"
                        + "'asOrganization':null,'updatedAt':'"
                        + fetchedAt
                        + "'}")
                    .replace('\'', '"'));
    assertThat(anyone.get("lookup/192.0.2.5?details=false&x=1").text()).isEqualTo(plain);

    Api.Reply batch =
        anyone.send("POST", "lookup?details=true", "192.0.2.5\nx\n2001:db8::1\n192.0.2.200");
    assertThat(batch.text())
        .startsWith("[" + detailed + ",{\"ip\":\"x\",\"error\":\"invalid-address\"},");
    assertThat(batch.at("/2/inEuropeanUnion")).isEqualTo("false");
    assertThat(batch.at("/2/timeZone")).isEqualTo("Europe/Zurich");
    assertThat(batch.at("/3/continent")).isEqualTo("null");

    anyone.get("lookup/192.0.2.5?details=all").expect(400, "bad-request");
    anyone.send("POST", "lookup?details=all", "192.0.2.5").expect(400, "bad-request");
  }

  @Test
  void aBatchMayBeGzipped() throws IOException {
    feed("/a", FEED);
    String batch = "192.0.2.5\n".repeat(10_000);
    String plain = anyone.send("POST", "lookup", batch).text();
    byte[] packed = gzip(batch);
    assertThat(post(packed, "GZIP").text()).isEqualTo(plain);
    assertThat(post(packed, "identity").text()).isEqualTo(plain);
    post(Arrays.copyOf(packed, packed.length - 4), "gzip").expect(400, "bad-request");
    post(batch.getBytes(UTF_8), "gzip").expect(400, "bad-request");
    post(packed, "br").expect(415, "unsupported-encoding");
    post(gzip(" ".repeat(BatchBody.MAX_BYTES)), "gzip").expect(200);
    post(gzip(" ".repeat(BatchBody.MAX_BYTES + 1)), "gzip").expect(413, "too-large");
  }

  private Api.Reply post(byte[] body, String encoding) {
    return anyone.send(
        "POST", "lookup", BodyPublishers.ofByteArray(body), "Content-Encoding", encoding);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void anAbsoluteTargetIsAnswered() throws IOException {
    feed("/a", FEED);
    for (String connection : List.of("keep-alive", "close")) {
      try (RawClient client = new RawClient(api)) {
        client.head("GET HTTP://localhost:1/api/v1/lookup/192.0.2.5", "Connection: " + connection);
        assertThat(client.status()).isEqualTo(200);
      }
    }
  }

  @Test
  void everyResponseIsDated() {
    for (String route : List.of("lookup/192.0.2.5", "lookup/192.0.2.5/loc", "feeds")) {
      assertThat(
              ZonedDateTime.parse(
                      anyone.get(route).header("date"), DateTimeFormatter.RFC_1123_DATE_TIME)
                  .toInstant())
          .isCloseTo(Instant.now(), within(1, ChronoUnit.MINUTES));
    }
  }

  @Test
  void thePageListsWhatOverlapsAPrefix() {
    feed(
        "/a",
        "192.0.0.0/16,US,,Around,\n192.0.2.128/25,US,,<b>Inside,\n192.0.3.0/24,US,,Beside,\n192.0.2.64/26,Nowhere,,,\n");
    api.patch(feed("/b", "192.0.2.7,US,,Off,\n"), "{'enabled':false}");
    AdminSession session = AdminSession.login(api);
    assertThat(session.get("/admin/lookup?ip=192.0.2.0/24").expect(200).text())
        .containsSubsequence(
            "Lines that overlap 192.0.2.0/24",
            "Live",
            "Around",
            "Disabled",
            "Off",
            "Rejected",
            "192.0.2.64/26",
            "Nowhere",
            "&lt;b&gt;Inside")
        .doesNotContain("Beside", "There are more");
    assertThat(session.get("/admin/lookup?ip=2001:db8::1/32").text())
        .contains("No line overlaps 2001:db8::/32");
    assertThat(session.get("/admin/lookup?ip=me").expect(200).text()).contains("127.0.0.1");
    feed("/c", FeedText.lines(0, 300, "US", "Many"));
    assertThat(session.get("/admin/lookup?ip=::/0").text())
        .contains("There are more than these 200");
  }
}
