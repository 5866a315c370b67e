package io.geofeed.fetch.header;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.apache.hc.core5.http.message.BasicHttpResponse;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreshnessTest {
  private static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Server: x | | no cache headers
          Cache-Control: public & Age: 5 | | no cache headers
          Cache-Control: s-maxage=5 | 5 | s-maxage is 5 seconds
          Cache-Control: s-maxage=50 & Expires: 0 & Age: 20 | 30 | s-maxage
          Cache-Control: s-maxage=5, max-age=60 | 5 | s-maxage
          Cache-Control: s-maxage=60, max-age=5 | 5 | max-age
          Cache-Control: max-age=600 > Cache-Control: max-age=31536000, immutable | 600 | for a redirect
          Cache-Control: max-age=600 & Age: 100 > Server: x > Server: x | 500 | for a redirect
          Cache-Control: max-age=600 > Cache-Control: no-store > Cache-Control: max-age=60 | 0 | no-store
          Cache-Control: max-age=600 > Cache-Control: max-age=60 | 60 | 1 minute
          Age: 50 > Cache-Control: max-age=60 | 60 | 1 minute
          Server: x > Server: x | | no cache headers
          Cache-Control: public, MAX-AGE="5400" | 5400 | 1 hour 30 minutes
          Cache-Control: max-age=60, max-age=90 | 60 | 1 minute
          Cache-Control: max-age=60 & Expires: 0 | 60 | max-age
          Cache-Control: max-age=60 & Age: 20, 30 | 40 | 20 seconds old
          Cache-Control: max-age=60 & Age: 61 | 0 | old
          Cache-Control: max-age=60 & Age: -5 | 60 | max-age
          Cache-Control: max-age=99999999999999999999999 | 2147483648 | days
          Cache-Control: max-age=-1 | 0 | not a number
          Cache-Control: max-age | 0 | not a number
          Cache-Control: max-age=60 & Cache-Control: no-cache | 0 | no-cache
          Cache-Control: no-store, max-age=60 | 0 | no-store
          Cache-Control: no-cache="a, no-store", max-age=60 | 60 | max-age
          Expires: Tue, 01 Jan 2030 01:00:00 GMT | 3600 | 1 hour ahead
          Expires: Tuesday, 01-Jan-30 01:00:00 GMT | 3600 | 1 hour ahead
          Expires: Tue Jan  1 01:00:00 2030 | 3600 | 1 hour ahead
          Expires: Tue, 01 Jan 2030 01:00:00 GMT & Date: soon & Age: 600 | 3000 | old
          Expires: Mon, 01 Jan 2001 02:00:00 GMT & Date: Mon, 01 Jan 2001 00:00:00 GMT | 7200 | 2 hours
          Expires: Mon, 01 Jan 2001 02:00:00 GMT | 0 | has passed
          Expires: 0 | 0 | not a date
          Expires: | 0 | not a date
          """)
  void followsRfc9111(String fields, Long seconds, String reason) {
    Freshness freshness = chain(fields).remaining();
    assertThat(freshness.lifetime())
        .isEqualTo(seconds == null ? null : Duration.ofSeconds(seconds));
    assertThat(freshness.reason()).contains(reason);
  }

  @ParameterizedTest
  @CsvSource({
    "90, PT90S",
    "'Tue, 01 Jan 2030 01:00:00 GMT', PT1H",
    "'Mon, 01 Jan 2001 00:00:00 GMT', PT0S",
    "-1,",
    "later,"
  })
  void retryAfterIsSecondsOrADate(String value, Duration expected) {
    assertThat(headers("Retry-After: " + value).retryAfter(NOW)).isEqualTo(expected);
  }

  /** Takes responses with {@code >} between them. */
  private static ChainFreshness chain(String responses) {
    ChainFreshness chain = ChainFreshness.NONE;
    for (String fields : responses.split(" > ", -1)) {
      chain = chain.then(headers(fields), NOW);
    }
    return chain;
  }

  private static ResponseHeaders headers(String fields) {
    var response = new BasicHttpResponse(200);
    for (String field : fields.split(" & ", -1)) {
      String[] parts = field.split(":", 2);
      response.addHeader(parts[0], parts[1].strip());
    }
    return new ResponseHeaders(response);
  }
}
