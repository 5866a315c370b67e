package io.geofeed.management.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.common.StartupException;
import io.geofeed.feed.FeedSettings;
import io.geofeed.testing.AdminSession;
import io.geofeed.testing.Api;
import io.geofeed.testing.TestCatalog;
import io.geofeed.testing.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {

  private static final String CLICK = "/admin/feeds/new/catalog";
  private static final String CLOUD = TestCatalog.PUBLISHER.url("/cloud");

  @TempDir Path folder;

  /** Read without a service, so that nothing could fetch these. */
  @Test
  void theBuiltInListIsValid() {
    List<FeedSettings> feeds = CatalogReader.read(new CatalogProperties(null));
    assertThat(feeds).extracting(FeedSettings::url).hasSize(10).doesNotHaveDuplicates();
    assertThat(feeds)
        .filteredOn(feed -> "Starlink".equals(feed.name()))
        .extracting(FeedSettings::allowedAsns)
        .containsExactly(List.of(14593L, 27277L));
  }

  @Test
  void aFaultyFileStopsTheStartAndNamesTheRow() throws IOException {
    Path file = folder.resolve("catalog.csv");
    CatalogProperties properties = new CatalogProperties(file.toString());
    assertThatThrownBy(() -> CatalogReader.read(properties)).hasMessageContaining("cannot be read");
    for (String row :
        List.of("B", "B,file:b.csv", "B,local:b", "B," + CLOUD + ",x", "B," + CLOUD + ",1,2")) {
      Files.writeString(file, "A," + CLOUD + "\n" + row);
      assertThatThrownBy(() -> CatalogReader.read(properties))
          .isInstanceOf(StartupException.class)
          .hasMessageContaining("row 2");
    }
  }

  @Test
  void nothingIsFetchedUntilOneClickRegistersAFeed() {
    Api api = TestService.shared().api();
    AdminSession admin = AdminSession.login(api);
    int requests = TestCatalog.PUBLISHER.requests().size();
    for (String page : List.of("/admin", "/admin/feeds/new")) {
      assertThat(admin.get(page).text())
          .contains("Register Example Cloud", "registered unverified");
    }
    assertThat(api.get("catalog").each("registered")).containsExactly("false", "false");
    assertThat(api.get("catalog").at("/items/0/allowedAsns")).isEqualTo("[64496]");
    admin.post(CLICK, "url", TestCatalog.PUBLISHER.url("/other")).expect(400);
    assertThat(TestCatalog.PUBLISHER.requests()).hasSize(requests);

    admin.post(CLICK, "url", CLOUD).expect(303);
    Api.Reply feed = api.refresh("feeds/" + api.get("catalog").at("/items/0/feedId"));
    assertThat(Stream.of("/name", "/authority", "/entries").map(feed::at))
        .containsExactly("Example Cloud", "unverified", "2");
    assertThat(api.get("catalog").each("registered")).containsExactly("true", "false");
    assertThat(admin.post(CLICK, "url", CLOUD).expect(303).header("location"))
        .isEqualTo("/admin/feeds/" + feed.at("/id"));
  }
}
