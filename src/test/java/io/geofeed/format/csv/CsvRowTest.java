package io.geofeed.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

class CsvRowTest {
  @Provide
  Arbitrary<List<String>> fields() {
    return Arbitraries.strings()
        .withChars("a\",; ü")
        .ofMaxLength(6)
        .map(String::strip)
        .list()
        .ofMaxSize(6);
  }

  @Property(seed = "4180")
  void readsBackTheFieldsThatWereWritten(
      @ForAll("fields") List<String> fields, @ForAll boolean quoteAll) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setQuoteMode(quoteAll ? QuoteMode.ALL : QuoteMode.MINIMAL)
            .get();
    List<String> written = Stream.concat(Stream.of("prefix"), fields.stream()).toList();
    assertThat(
            CsvRow.split(
                    format.format(written.toArray()), ',', ColumnLayout.STANDARD, new CsvDecoder())
                .cells())
        .map(CsvRow.Cell::value)
        .isEqualTo(written);
  }
}
