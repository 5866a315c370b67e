package io.geofeed.lookup.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.geo.dhcp.DhcpLocation;
import io.geofeed.geo.dhcp.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodedPositionTest {
  @ParameterizedTest
  @ValueSource(
      strings = {"901014500000000014000000000000000041", "901000500000000014000000000000000041"})
  void locClaimsNoPrecisionThatAnAxisLacks(String option) {
    assertThat(EncodedPosition.of(DhcpLocation.parse(option)).loc().text())
        .endsWith(" 0m 1m 90000000m 90000000m");
  }

  @Test
  void anAltitudeThatLocCannotHoldIsUnknownThereAlone() {
    String option = "90104850000000481400000013fcf2c00041";
    EncodedPosition encoded = EncodedPosition.of(DhcpLocation.parse(option));
    assertThat(encoded.altitude()).isEqualTo(-200_000);
    assertThat(encoded.dhcp().option144()).isEqualTo(option);
    assertThat(encoded.loc().text()).contains(" E 0m ").endsWith(" 90000000m");
    assertThat(EncodedPosition.of(Position.around(1, 2, 5, 10.0, 5e7)).loc().text())
        .contains(" E 10m ")
        .endsWith(" 90000000m");
  }

  @Test
  void option144HasTheRegionOfOption123() {
    Position cell = DhcpLocation.parse("7b10484dcb98634765ed42c41440000f0001");
    Position converted = DhcpLocation.parse(EncodedPosition.of(cell).dhcp().option144());
    assertThat(converted.north().bounds()).isNotNull().isEqualTo(cell.north().bounds());
    assertThat(converted.east().bounds()).isNotNull().isEqualTo(cell.east().bounds());
    assertThat(converted.up().bounds()).isNotNull().isEqualTo(cell.up().bounds());
  }
}
