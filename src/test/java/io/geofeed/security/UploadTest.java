package io.geofeed.security;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.ErrorLog;
import io.geofeed.testing.FeedText;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import org.junit.jupiter.api.Test;

/** The CSRF check reads an upload before its page does, so the limits must hold there. */
class UploadTest {
  private static final String PAGE = "/admin/validate";

  @Test
  void uploadsAreTakenUpToTheLimit() {
    try (TestService service =
            TestService.start(TestDatabase.create(), "--geofeed.fetch.max-size=18MB");
        ErrorLog log = new ErrorLog()) {
      AdminSession admin = AdminSession.login(service.api());
      String lines = FeedText.lines(0, 60_000, "US", "A city with a long name");
      for (String field : new String[] {"text", "file:feed.csv"}) {
        assertThat(admin.upload(PAGE, field, lines).expect(200).text()).contains("60,000");
      }
      admin.upload(PAGE, "file:feed.csv", "#\n".repeat(17 << 19)).expect(200);
      assertThat(admin.upload(PAGE, "file:feed.csv", "#".repeat((18 << 20) + 1)).expect(413).text())
          .contains("limit of 18874368 bytes");
      admin.upload(PAGE, "text", "#".repeat((16 << 20) + 1)).expect(413);
      assertThat(log.lines()).isEmpty();
    }
  }
}
