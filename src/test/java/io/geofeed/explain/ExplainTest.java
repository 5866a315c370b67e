package io.geofeed.explain;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.ServiceTestBase;
import org.junit.jupiter.api.Test;

class ExplainTest extends ServiceTestBase {
  @Test
  void namesEveryLineAndWhyItWonOrLost() {
    String filler = FeedText.lines(0, 3000, "US", "Filler");
    feed(
        "/a",
        filler
            + "192.0.2.0/24,US,,Wide,\n192.0.2.0/25,US,,Winner,\n192.0.2.9/26,USA,,,\n198.51.100.1/24,US,,,\n");
    feed("/same", "192.0.2.0/25,US,,Later,\n");
    feed("/low", "192.0.2.5,US,,Low,\n", "'priority':-1");
    api.patch(feed("/off", "192.0.2.5,US,,Off,\n"), "{'enabled':false}");
    String held = feed("/held", filler);
    publisher.serve("/held", "\n192.0.2.4/31,US,,Held,\n");
    api.refresh(held);

    Api.Reply why = api.get("lookup/192.0.2.5/explain").expect(200);
    assertThat(why.json().get("answer")).isEqualTo(api.get("lookup/192.0.2.5").json());
    assertThat(
            why.json()
                .get("candidates")
                .valueStream()
                .map(
                    c ->
                        c.get("outcome").asString()
                            + " "
                            + c.get("line")
                            + " "
                            + c.get("reason").asString()))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("chosen 3002"),
            line ->
                assertThat(line)
                    .startsWith("outranked 3001")
                    .contains("longer prefix, 192.0.2.0/25"),
            line -> assertThat(line).startsWith("outranked 1").contains("registered first"),
            line -> assertThat(line).startsWith("outranked 1").contains("higher priority"),
            line -> assertThat(line).startsWith("held 2").contains("drops 3,000"),
            line ->
                assertThat(line)
                    .startsWith("rejected 3003")
                    .contains("[host-bits]", "[invalid-country]"),
            line -> assertThat(line).startsWith("disabled 1"));

    api.post(held + "/versions/2/reject");
    assertThat(api.get("lookup/192.0.2.5/explain").text()).contains("Version 2 was rejected");
    assertThat(api.get("lookup/198.51.100.7/explain").at("/answer")).isEqualTo("null");
    assertThat(api.get("lookup/2001:db8::1/explain").json().findValuesAsString("outcome"))
        .containsExactly("chosen", "outranked");
    api.get("lookup/x/explain").expect(400, "invalid-address");
    api.withToken("").get("lookup/192.0.2.5/explain").expect(401, "unauthorized");
  }
}
