package io.geofeed.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MmdbDataEncoderTest {
  /** Only large files have the longer forms. The bytes follow from the format's specification. */
  @ParameterizedTest
  @CsvSource({
    "1, 2001",
    "2047, 27ff",
    "2048, 280000",
    "526335, 2fffff",
    "526336, 30000000",
    "134744063, 37ffffff",
    "134744064, 3808080800"
  })
  void aRepeatedKeyIsTheShortestPointer(int offset, String pointer) throws IOException {
    MmdbDataEncoder encoder = new MmdbDataEncoder(Set.of("other"));
    String filler = "x".repeat(4000);
    while (encoder.size() < offset - 1) {
      encoder.add(offset - encoder.size() > 5000 ? filler : "");
      encoder.drainTo(OutputStream.nullOutputStream());
    }
    encoder.add(Map.of("key", true));
    encoder.drainTo(OutputStream.nullOutputStream());
    encoder.add(Map.of("key", true));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    encoder.drainTo(out);
    assertThat(HexFormat.of().formatHex(out.toByteArray())).isEqualTo("e1" + pointer + "0107");
  }
}
