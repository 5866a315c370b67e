package io.geofeed.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.ip.IpAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.env.MockEnvironment;

class CallerResolverTest {
  private static CallerResolver resolver(String proxies, String strategy) {
    return new CallerResolver(
        new MockEnvironment()
            .withProperty("geofeed.trusted-proxies", proxies)
            .withProperty("server.request.header.forwarded.strategy", strategy));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          192.0.2.5     | 198.51.100.1                      | 192.0.2.5
          10.0.0.1      | 198.51.100.1, 192.0.2.5           | 192.0.2.5
          10.0.0.1      | [, 10.0.0.9,192.0.2.5:80,10.0.0.2 | 192.0.2.5
          10.0.0.1      | [2001:db8::1]:50123, 10.0.0.2:443 | 2001:db8::1
          2001:db8:f::1 | 2001:db8::1, ::ffff:10.0.0.2      | 2001:db8::1
          172.16.0.1    | ,192.0.2.5, ,                     | 192.0.2.5
          10.0.0.1      | 10.0.0.3, 10.0.0.2                | 10.0.0.3
          10.0.0.1      | 192.0.2.5, unknown                | 10.0.0.1
          10.0.0.1      | 192.0.2.5, unknown, 10.0.0.2      | 10.0.0.2
          10.0.0.1      | ''                                | 10.0.0.1
          """)
  void theCallerIsTheRightmostAddressOutsideTheProxies(String peer, String header, String caller) {
    CallerResolver resolver =
        resolver("10.0.0.0/24, 2001:db8:f::/48,::ffff:172.16.0.0/120", "web-server");
    assertThat(resolver.callerOf(IpAddress.parse(peer), header)).hasToString(caller);
  }

  @ParameterizedTest
  @CsvSource({"'', 10.0.0.1", "none, 10.0.0.1", "web-server, 10.0.0.2", "framework, 10.0.0.2"})
  void theStrategyAloneTrustsOneHop(String strategy, String caller) {
    assertThat(resolver("", strategy).callerOf(IpAddress.parse("10.0.0.1"), "192.0.2.5, 10.0.0.2"))
        .hasToString(caller);
  }

  @Test
  void aBadPrefixStopsTheStart() {
    assertThatThrownBy(() -> resolver("10.0.0.1/8", ""))
        .hasMessageContainingAll("geofeed.trusted-proxies", "10.0.0.0/8");
  }
}
