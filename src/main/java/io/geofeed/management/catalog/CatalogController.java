package io.geofeed.management.catalog;

import io.geofeed.common.Page;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CatalogController {

  private final FeedCatalog catalog;

  CatalogController(FeedCatalog catalog) {
    this.catalog = catalog;
  }

  @GetMapping("/api/v1/catalog")
  Page<FeedCatalog.Item> list() {
    return new Page<>(catalog.list().items(), null);
  }
}
