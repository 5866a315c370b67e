package io.geofeed.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A dump's objects and the authority that follows from them change in one commit. */
class DumpAuthorityTest extends FaultTestBase {
  private final String parent = object("192.0.2.0/24", "/parent");
  private final String child = object("192.0.2.128/25", "/child");

  @BeforeEach
  void discoverTheParent() {
    publisher.serve("/parent", "192.0.2.0/24,US,,Parent,\n");
    discover(parent + object("198.51.100.0/24", "/gone"));
    assertThat(api.city("192.0.2.129")).isEqualTo("Parent");
  }

  @Test
  void whileALaterDumpIsStillDownloading() {
    registry.server.serve(DUMP, parent + child + PLAIN_OBJECT);
    PausedResponse lastDump = new PausedResponse(registry.server, SECOND_DUMP, 200, PLAIN_OBJECT);
    api.post("discovery/run").expect(202);
    lastDump.awaitRequest();
    try {
      await().untilAsserted(this::assertTheHoleFollowsTheObject);
    } finally {
      lastDump.resume();
    }
    await().untilAsserted(() -> assertThat(api.city("192.0.2.129")).isEqualTo("no-match"));
  }

  @Test
  void whenTheRunFailsAfterADumpWasRead() {
    faults.failInserts("audit_event", "NEW.action = 'feed-retired'", "XX000", "a passing fault");
    assertThat(discover(parent + child).at("/problem")).isNotEqualTo("null");
    await().untilAsserted(this::assertTheHoleFollowsTheObject);
  }

  private void assertTheHoleFollowsTheObject() {
    boolean stored =
        service.count("SELECT count(*) FROM registry_object WHERE first = '192.0.2.128'") > 0;
    assertThat(api.city("192.0.2.129"))
        .as("the answer while the child's object is %s", stored ? "stored" : "not stored")
        .isEqualTo(stored ? "no-match" : "Parent");
  }
}
