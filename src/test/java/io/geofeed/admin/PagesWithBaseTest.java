package io.geofeed.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.MmdbBuilder;
import io.geofeed.testing.TestAsnFile;
import io.geofeed.testing.TestCatalog;
import io.geofeed.testing.TestDatabase;
import io.geofeed.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The catalog and corrections, in a service that has an AS table and a base database. */
class PagesWithBaseTest {

  @Test
  void aCatalogFeedIsVerifiedByItsAsAndABaseAnswerCanBeCorrected(@TempDir Path folder)
      throws IOException {
    Path base =
        Files.write(
            folder.resolve("base.mmdb"),
            new MmdbBuilder("City")
                .put("8.0.0.0/8", MmdbBuilder.flat("NL", "North Holland", "Amsterdam", 52.4, 4.9))
                .build());
    try (TestAsnFile table =
            new TestAsnFile().write("192.0.2.0/24 64496", "198.51.100.0/24 64511");
        TestService service =
            TestService.start(
                TestDatabase.create(),
                TestCatalog.setting(),
                table.setting(),
                "--geofeed.base.databases=" + base.toUri())) {
      table.loadInto(service);
      Api api = service.api();
      AdminSession admin = AdminSession.login(api);

      assertThat(admin.get("/admin").text()).contains("AS64496", "Origin ASes not known");
      admin
          .post("/admin/feeds/new/catalog", "url", TestCatalog.PUBLISHER.url("/cloud"))
          .expect(303);
      assertThat(api.refresh("feeds/1").at("/allowedAsns")).isEqualTo("[64496]");
      assertThat(api.get("lookup/192.0.2.1").at("/authority")).isEqualTo("routing");
      assertThat(api.city("198.51.100.1")).isEqualTo("no-match");

      assertThat(admin.get("/admin/lookup?ip=9.9.9.9").text())
          .contains("name=\"prefix\" value=\"9.9.9.9\"");
      assertThat(admin.get("/admin/lookup?ip=8.8.8.8").text())
          .contains(
              "name=\"prefix\" value=\"8.0.0.0/8\"", "value=\"NL-NH\"", "value=\"Amsterdam\"");
      Api.Reply saved =
          admin.post(
              "/admin/lookup/correct",
              "ip",
              "8.8.8.8",
              "prefix",
              "8.8.8.0/24",
              "country",
              "NL",
              "city",
              "Delft");
      assertThat(admin.follow(saved).text())
          .contains("this is the new answer", "Delft, Netherlands");
      assertThat(api.city("8.8.9.1")).isEqualTo("Amsterdam");
    }
  }
}
