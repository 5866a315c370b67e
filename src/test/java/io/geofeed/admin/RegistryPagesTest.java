package io.geofeed.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.RegistryTestBase;
import io.geofeed.testing.TestPublisher;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class RegistryPagesTest extends RegistryTestBase {
  private final AdminSession browser = AdminSession.login(api);

  @Test
  void findsAnAddressesFeedAndShowsItsObjects() {
    registry.put("192.0.2.0/24", publisher.url("/a"));
    publisher.serve("/a", "192.0.2.0/24,US,,Here,\n");
    assertThat(browser.post("/admin/discovery", "ip", "198.51.100.1").expect(404).text())
        .contains("No registry has an object", "value=\"198.51.100.1\"");
    String feed =
        browser
            .post("/admin/discovery", "ip", "192.0.2.1")
            .header("location")
            .replace("?notice=registered", "");
    await().until(() -> api.city("192.0.2.1").equals("Here"));

    assertThat(browser.get(feed + "/authority").expect(200).text())
        .contains("1 registry object behind", "192.0.2.0/24", "Next check");
    assertThat(browser.get(feed + "/settings").text())
        .containsPattern("name=\"verifyWithRegistry\" checked");
    assertThat(browser.get("/admin/lookup?ip=192.0.2.1").text())
        .contains("192.0.2.0/24 (TEST-NET)", "governs this address");
    assertThat(browser.post(feed + "/authority").header("location")).endsWith("check_requested");
  }

  @Test
  void showsProgressAndTheLastResultWithRegistryTextAsText() {
    CountDownLatch download = new CountDownLatch(1);
    byte[] dump = gzip("inetnum: 192.0.2.0/24\nnetname: <script>\ngeofeed: ftp://127.0.0.1/<b>\n");
    registry.server.handle(
        "/dump.gz",
        exchange -> {
          await().until(() -> download.getCount() == 0);
          TestPublisher.respond(exchange, 200, dump);
        });
    browser.post("/admin/discovery/run");
    await()
        .until(
            () ->
                browser
                    .get("/admin/discovery/progress")
                    .text()
                    .contains("Dump 1 of 1: downloading"));
    download.countDown();
    await()
        .until(() -> browser.get("/admin/discovery/progress").header("hx-refresh").equals("true"));
    assertThat(browser.get("/admin/discovery").expect(200).text())
        .contains(
            "0 registered, 0 retired",
            "References that cannot be used",
            "&lt;script&gt;",
            "&lt;b&gt;");
  }
}
