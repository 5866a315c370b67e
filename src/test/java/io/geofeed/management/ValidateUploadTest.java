package io.geofeed.management;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.Api;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Bodies are held as Latin-1 text, with a character for each byte. */
class ValidateUploadTest {
  private static final String FEED = "192.0.2.0/24,US,Washington,Seattle,\n";
  private static final String FILE = "name=\"file\"; filename=\"feed.csv\"";
  private static final TestService service =
      TestService.start(TestDatabase.create(), "--geofeed.fetch.max-size=200KB");

  @AfterAll
  static void stop() {
    service.close();
  }

  @Test
  void takesAGzippedBodyAndAForm() throws IOException {
    for (Api.Reply reply :
        new Api.Reply[] {
          send(gzip(FEED), "Content-Type", "application/gzip"),
          send(gzip(FEED), "Content-Encoding", "gzip"),
          form(part(FILE, "#\n".repeat(100_000) + FEED)),
          form(part("name=\"note\"", "x") + part(FILE, gzip(FEED))),
          form(part("name=\"file\"", FEED))
        }) {
      assertThat(reply.expect(200).at("/entries/0/region")).isEqualTo("US-WA");
      assertThat(reply.at("/rejected")).isEqualTo("0");
    }
  }

  @Test
  void theLimitCountsTheFileAsUnpacked() throws IOException {
    String large = "#".repeat(200 * 1024 + 1);
    send(gzip(large), "Content-Encoding", "gzip").expect(413, "too-large");
    form(part(FILE, large)).expect(413, "too-large");
    form(part(FILE, large.substring(1))).expect(200);
  }

  @Test
  void namesWhatIsWrongWithAnUpload() throws IOException {
    assertThat(send(gzip(FEED).substring(0, 30), "Content-Encoding", "gzip").at("/problem/message"))
        .contains("cut short");
    assertThat(form(part("name=\"note\"", "x")).expect(400).text()).contains("no file");
    assertThat(form(part(FILE, FEED).repeat(2)).expect(400).text()).contains("more than one");
    assertThat(form(part(FILE, FEED) + part("name=\"strict\"", "true")).expect(400).text())
        .contains("query");
    send(part(FILE, FEED), "Content-Type", "multipart/form-data; boundary=B").expect(400);
    send(FEED, "Content-Type", "multipart/form-data").expect(400);
  }

  private static String gzip(String text) throws IOException {
    return new String(FeedText.gzip(1, n -> text), ISO_8859_1);
  }

  private static String part(String disposition, String content) {
    return "--B\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + content + "\r\n";
  }

  private static Api.Reply form(String parts) {
    return send(parts + "--B--\r\n", "Content-Type", "multipart/form-data; boundary=B");
  }

  private static Api.Reply send(String body, String... headers) {
    return service
        .api()
        .send("POST", "validate?entries=true", BodyPublishers.ofString(body, ISO_8859_1), headers);
  }
}
