package io.geofeed.dns;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DomainNameEncoderTest {
  /** The expected labels are from Python's punycode codec. */
  @ParameterizedTest
  @CsvSource({
    "straße.test, xn--strae-oqa.test",
    "faß.de, xn--fa-hia.de",
    "βόλος.com, xn--nxasmm1c.com",
    "ßßäöü-größe.test, xn---gre-unaad0b4ld6d.test",
    "ß.test, xn--zca.test",
    "STRAẞE.test., xn--strae-oqa.test.",
    "Bücher.straße。test, xn--bcher-kva.xn--strae-oqa.test",
    "ΒΌΛΟΣ.com, xn--nxasmq6b.com"
  })
  void keepsWhatIdna2008Keeps(String name, String ascii) {
    assertThat(DomainNameEncoder.toAscii(name)).isEqualTo(ascii);
  }
}
