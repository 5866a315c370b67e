package io.geofeed.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.geofeed.common.ServiceException;
import io.geofeed.dns.DnsLocation.DnsStep;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

class LocSearchTest {
  private static final String HOST = "host.example LOC 1 0 0 N 2 0 0 E 0m";

  private TestDnsServer dns;
  private Duration timeout = Duration.ofSeconds(30);

  @BeforeEach
  void start() throws IOException {
    dns = TestDnsServer.start();
    dns.add(TestDnsServer.RFC_EXAMPLE);
  }

  @AfterEach
  void stop() throws IOException {
    dns.close();
  }

  private DnsLocation search(String nameOrIp) {
    return LocSearch.run(new DnsProperties(dns.address(), timeout), nameOrIp);
  }

  private LocSearchException.LocSearchProblem fails(String nameOrIp, int status, String code) {
    var problem = assertThrows(LocSearchException.class, () -> search(nameOrIp)).problem();
    assertThat(problem.status() + " " + problem.code()).isEqualTo(status + " " + code);
    return problem;
  }

  /** Sets one octet of each LOC reply; a negative place counts from the end. */
  private void setOctet(int place, int value) {
    dns.tamper =
        wire -> {
          if (dns.asked.get(dns.asked.size() - 1).startsWith("LOC ")) {
            wire[Math.floorMod(place, wire.length)] = (byte) value;
          }
          return wire;
        };
  }

  @Test
  void followsTheExampleOfTheRfc() {
    DnsLocation found = search("128.9.2.17");
    assertThat(found.owner()).isEqualTo("div2-subnet.isi.edu");
    assertThat(found.latitude()).isEqualTo(33.5);
    assertThat(found.longitude()).isEqualTo(-118.25);
    assertThat(found.steps().stream().map(s -> s.type() + " " + s.name() + ": " + s.outcome()))
        .containsExactly(
            "PTR 17.2.9.128.in-addr.arpa: no such name",
            "PTR 0.0.9.128.in-addr.arpa: isi-net.isi.edu",
            "A 0.0.9.128.in-addr.arpa: 255.255.255.0",
            "PTR 0.2.9.128.in-addr.arpa: div2-subnet.isi.edu",
            "A 0.2.9.128.in-addr.arpa: 255.255.255.240",
            "PTR 16.2.9.128.in-addr.arpa: inc-subsubnet.isi.edu",
            "A 16.2.9.128.in-addr.arpa: no record",
            "LOC inc-subsubnet.isi.edu: no such name",
            "LOC div2-subnet.isi.edu: 33 30 00.000 N 118 15 00.000 W 0m 1m 10000m 10m");
    assertThat(dns.asked).hasSameSizeAs(found.steps());
    assertThat(JsonMapper.shared().writeValueAsString(found))
        .startsWith("{\"owner\":\"div2-subnet.isi.edu\",\"latitude\":33.5,");
  }

  @ParameterizedTest
  @CsvSource({
    "HOST.example., host.example",
    "bücher.example, host.example",
    "128.9.2.18, host.example",
    "::ffff:128.9.2.18, host.example",
    "2001:db8::1, host.example",
    "two.example, div2-subnet.isi.edu",
    "128.9.7.7, isi-net.isi.edu",
    "128.9.0.5, isi-net.isi.edu",
    "straße.example, host.example",
    "10.1.2.3, host.example",
    "192.0.2.9, host.example"
  })
  void findsTheMostSpecificRecord(String asked, String owner) {
    dns.add(
        HOST,
        "host.example A 128.9.2.17",
        "xn--bcher-kva.example CNAME www.example",
        "xn--strae-oqa.example CNAME www.example",
        "www.example CNAME host.example",
        "18.2.9.128.in-addr.arpa CNAME 18.sub.example",
        "18.sub.example PTR www.example",
        "1." + "0.".repeat(23) + "8.b.d.0.1.0.0.2.ip6.arpa PTR host.example",
        "two.example CNAME both.example",
        "both.example A 11.0.0.1",
        "both.example A 128.9.2.17",
        "0.0.0.10.in-addr.arpa PTR host.example",
        "0.2.0.192.in-addr.arpa PTR host.example");
    assertThat(search(asked).owner()).isEqualToIgnoringCase(owner);
    dns.followsAliases = false;
    assertThat(search(asked).owner()).isEqualToIgnoringCase(owner);
  }

  @ParameterizedTest
  @CsvSource({"localhost, 2", "2001:db8::2, 1", "224.0.0.1, 1", "192.0.2.1, 3", "192.0.2.0, 2"})
  void findsNothing(String asked, int queries) {
    fails(asked, 404, "no-location");
    assertThat(dns.asked).hasSize(queries);
  }

  @ParameterizedTest
  @ValueSource(strings = {"255.255.255.0", "255.0.0.0", "0.0.0.0", "198.51.100.255"})
  void stopsAtAMaskThatDoesNotNarrow(String mask) {
    dns.add(HOST, "0.2.0.192.in-addr.arpa PTR host.example", "0.2.0.192.in-addr.arpa A " + mask);
    assertThat(search("192.0.2.9").steps())
        .extracting(DnsStep::outcome)
        .contains("no further subnet: no mask narrows 255.255.255.0");
    assertThat(dns.asked).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void boundsAliases(boolean serverFollows) {
    dns.followsAliases = serverFollows;
    dns.add(
        "a.example CNAME b.example",
        "b.example CNAME a.example",
        "c17.example LOC 1 0 0 N 2 0 0 E 0m");
    for (int i = 0; i < 17; i++) {
      dns.add("c" + i + ".example CNAME c" + (i + 1) + ".example");
    }
    fails("a.example", 502, "dns-loop");
    fails("c0.example", 502, "dns-loop");
    assertThat(search("c1.example").owner()).isEqualTo("c17.example");
  }

  @Test
  void boundsTheNumberOfQueries() {
    for (int i = 0; i < 100; i++) {
      dns.add("many.example A 192.168." + i + ".1");
    }
    fails("many.example", 502, "dns-too-many-queries");
    assertThat(dns.asked.stream().distinct()).hasSize(DnsQuerySession.MAX_QUERIES);
  }

  @Test
  void takesTheMostPreciseOfRecordsThatNeedTcp() {
    for (int i = 0; i < 40; i++) {
      dns.add("host.example LOC " + i + " 0 0 N 2 0 0 E 0m 1m " + (i == 37 ? "5m" : "500m"));
    }
    assertThat(search("host.example").latitude()).isEqualTo(37);
    assertThat(dns.asked).hasSize(2);
    dns.tamper = wire -> wire.length > 512 ? null : wire;
    assertThat(fails("host.example", 502, "dns-failure").detail()).contains("closed");
  }

  @Test
  void passesOverARecordOfAnotherVersion() {
    dns.add(HOST);
    setOctet(-16, 1);
    assertThat(fails("host.example", 404, "no-location").steps().get(0).outcome())
        .isEqualTo("passed over (The LOC version must be 0, not 1)");
  }

  @Test
  void usesTheRecordBesideOneOfAnotherVersion() {
    dns.add(HOST, "host.example LOC 5 0 0 N 5 0 0 E 0m 1m 1m");
    setOctet(-16, 1);
    assertThat(search("host.example").latitude()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "3, 2, SERVFAIL",
    "3, 5, REFUSED",
    "2, 130, truncated",
    "5, 0, lacks the question",
    "7, 9, malformed",
    "13, 120, another question"
  })
  void aBadReplyIsNotAMissingRecord(int place, int value, String cause) {
    dns.add(HOST);
    setOctet(place, value);
    assertThat(fails("host.example", 502, "dns-failure").detail()).contains(cause);
  }

  @Test
  void aReferralIsNotAMissingRecord() {
    dns.add("child.example NS ns.example");
    assertThat(fails("child.example", 502, "dns-failure").detail()).contains("not a recursive");
  }

  @Test
  void timesOutOnSilenceAndOnRepliesToOtherQueries() {
    dns.add(HOST);
    timeout = Duration.ofMillis(200);
    dns.tamper = wire -> null;
    fails("host.example", 504, "dns-timeout");
    dns.tamper =
        wire -> {
          wire[0]++;
          return wire;
        };
    fails("host.example", 504, "dns-timeout");
  }

  @Test
  void asksAgainWhenADatagramIsLost() {
    dns.add(HOST);
    timeout = Duration.ofSeconds(4);
    dns.tamper = wire -> dns.asked.size() == 1 ? Arrays.copyOf(wire, 3) : wire;
    assertThat(search("host.example").steps()).hasSize(1);
    assertThat(dns.asked).hasSizeGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "a..b", "a b", "a\\.b", "@", "192.0.2.256", "1.2.3.", "::g"})
  void refusesWhatIsNeitherNameNorAddress(String text) {
    for (String bad : new String[] {text, "x".repeat(64) + text, "a.".repeat(2000) + text}) {
      assertThat(assertThrows(ServiceException.class, () -> search(bad)).code().label())
          .isEqualTo("invalid-name");
    }
    assertThat(dns.asked).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"192.0.2.53", "192.0.2.53:0", "[::1]:65536", "::1:53", "ns.example:53"})
  void refusesABadResolver(String resolver) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DnsProperties(resolver, timeout))
        .withMessageContaining("geofeed.dns.resolver");
  }

  @Test
  void readsTheSettings() {
    assertThat(new DnsProperties("[2001:db8::53]:5353", timeout).address().getPort())
        .isEqualTo(5353);
    assertThat(new DnsProperties("localhost:53", timeout).address().getHostString())
        .isEqualTo("127.0.0.1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DnsProperties("", Duration.ZERO))
        .withMessageContaining("geofeed.dns.timeout");
  }
}
