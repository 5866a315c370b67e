package io.geofeed.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.RegistryTestBase;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where a dump and RDAP differ, the one that knows more recently counts. */
class NewerAnswerTest extends RegistryTestBase {
  private static final String ROWS = "192.0.2.0/24,US,,Parent,\n";

  private String object(String range, String path) {
    return "inetnum: "
        + range
        + "\nlast-modified: 2020-01-01T00:00:00Z\ngeofeed: "
        + publisher.url(path)
        + "\n\n";
  }

  private void discover(String objects) {
    registry.server.serve("/dump.gz", gzip(objects));
    assertThat(api.post("discovery/run?wait=true&acceptShrink=true").expect(200).at("/problem"))
        .isEqualTo("null");
  }

  private String feedAt(String path) {
    return "feeds/" + api.get("feeds?q=" + publisher.url(path)).at("/items/0/id");
  }

  @Test
  void verifyAsksAlthoughTheDumpHasAReferenceAndItsAnswerStands() {
    String dump = object("192.0.2.0/24", "/wrong");
    discover(dump);
    registry.put("192.0.2.0/24", publisher.url("/right"));
    long before = registry.queries();
    String feed = verified("/right", ROWS);
    assertThat(api.get(feed).at("/lastError/code")).isEqualTo("empty-feed");
    assertThat(registry.queries()).isEqualTo(before);

    assertThat(api.post(feed + "/verify?wait=true").at("/entries")).isEqualTo("1");

    discover(dump);
    publisher.serve("/right", ROWS.replace("Parent", "Changed"));
    api.refresh(feed);
    assertThat(api.city("192.0.2.1")).isEqualTo("Changed");
  }

  @Test
  void aDumpMadeAfterTheAnswerOverridesIt() {
    registry.put("192.0.2.0/24", publisher.url("/old"));
    verified("/old", ROWS);
    service.clock().advance(Duration.ofDays(2));
    publisher.serve("/new", ROWS.replace("Parent", "New"));
    discover(object("192.0.2.0/24", "/new"));
    assertThat(api.city("192.0.2.1")).isEqualTo("New");
    assertThat(api.get(feedAt("/old")).at("/entries")).isEqualTo("0");
  }

  @Test
  void aChildThatTheDumpLacksOutlastsChecksAndThatDump() {
    publisher.serve("/parent", ROWS);
    publisher.serve("/child", "192.0.2.128/25,DE,,Child,\n");
    discover(object("192.0.2.0/24", "/parent"));
    registry.put("192.0.2.0/24", publisher.url("/parent"));
    registry.put("192.0.2.128/25", publisher.url("/child"));

    String child =
        "feeds/" + api.post("discovery/address/192.0.2.130?wait=true").expect(201).at("/id");
    assertThat(api.city("192.0.2.130")).isEqualTo("Child");

    String checked = api.get(child + "/authority").at("/checkedAt");
    service.clock().advance(Duration.ofDays(7));
    await().until(() -> !api.get(child + "/authority").at("/checkedAt").equals(checked));
    discover(object("192.0.2.0/24", "/parent"));
    assertThat(List.of(api.city("192.0.2.1"), api.city("192.0.2.130")))
        .containsExactly("Parent", "Child");
  }

  @Test
  void verifyClosesTheHoleOfAChildThatIsDeleted() {
    publisher.serve("/parent", ROWS);
    String dump = object("192.0.2.0/24", "/parent") + object("192.0.2.128/25", "/child");
    discover(dump);
    assertThat(api.city("192.0.2.130")).isEqualTo("no-match");

    registry.put("192.0.2.0/24", publisher.url("/parent"));
    api.post(feedAt("/parent") + "/verify?wait=true").expect(200);
    assertThat(api.city("192.0.2.130")).isEqualTo("Parent");

    discover(dump);
    publisher.serve("/parent", ROWS.replace("Parent", "Changed"));
    api.refresh(feedAt("/parent"));
    assertThat(api.city("192.0.2.130")).isEqualTo("Changed");
  }

  @Test
  void askingForAnAddressWithdrawsAReferenceThatIsGone() {
    publisher.serve("/parent", ROWS);
    discover(object("192.0.2.0/24", "/parent"));
    registry.put("192.0.2.0/24", "");
    api.post("discovery/address/192.0.2.1").expect(404, "no-feed");
    await().until(() -> api.city("192.0.2.1").equals("no-match"));
  }
}
