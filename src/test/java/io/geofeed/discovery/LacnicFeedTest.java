package io.geofeed.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestPublisher;
import io.geofeed.testing.TestRegistry;
import io.geofeed.testing.TestService;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

class LacnicFeedTest {
  @Test
  void speaksForLacnicsSpaceBeneathEveryReference() {
    try (TestRegistry lacnic = new TestRegistry(TestRegistry.Style.LACNIC, Clock.systemUTC());
        TestPublisher publisher = TestPublisher.start();
        TestService service =
            TestService.start(
                TestDatabase.create(),
                "--geofeed.rdap.bootstrap-urls=" + publisher.url("/bootstrap"),
                "--geofeed.discovery.dumps=" + publisher.url("/dump"),
                "--geofeed.discovery.lacnic-feed=" + publisher.url("/lacnic"))) {
      Api api = service.api();
      publisher.serve("/dump", "inetnum: 192.0.2.0/26\ngeofeed: " + publisher.url("/own") + "\n");
      publisher.serve("/own", "192.0.2.0/27,AR,,Own,\n");
      publisher.serve(
          "/lacnic",
          "192.0.2.0/24,BR,,Member,\n192.0.3.0/24,BR,,Transferred,\n198.51.100.0/24,US,,Elsewhere,\n");
      assertThat(api.post("discovery/run?wait=true").at("/problem"))
          .contains("LACNIC's feed", "404");

      publisher.serve(
          "/bootstrap",
          """
          {"services": [[["192.0.0.0/8"], ["%s"]], [["192.0.3.0/24", "198.0.0.0/8"], ["https://127.0.0.1:1/arin/"]]]}
          """
              .formatted(lacnic.baseUrl()));
      assertThat(api.post("discovery/run?wait=true").at("/registered")).isEqualTo("1");
      assertThat(
              Stream.of("192.0.2.1", "192.0.2.40", "192.0.2.200", "192.0.3.1", "198.51.100.1")
                  .map(api::city))
          .containsExactly("Own", "no-match", "Member", "no-match", "no-match");
      assertThat(lacnic.queries()).isZero();

      // An object that the dump lacks is still found by RDAP.
      lacnic.put("192.0.2.192/26", publisher.url("/late"));
      publisher.serve("/late", "192.0.2.192/26,CL,,Late,\n");
      api.register(publisher.url("/late"), "'verifyWithRegistry':true");
      assertThat(api.city("192.0.2.200")).isEqualTo("Late");
    }
  }

  @Test
  void isOnlyImpliedByTheDefaultDumps() {
    assertThat(urlWith(Map.of())).contains("lacnic.net");
    assertThat(urlWith(Map.of("geofeed.discovery.dumps", "file:dump.gz"))).isEmpty();
    assertThat(urlWith(Map.of("geofeed.discovery.lacnic-feed", ""))).isEmpty();
  }

  private static String urlWith(Map<String, String> properties) {
    return new Binder(new MapConfigurationPropertySource(properties))
        .bindOrCreate("geofeed.discovery", DiscoveryProperties.class)
        .lacnicFeedUrl();
  }
}
