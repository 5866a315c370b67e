package io.geofeed.management.catalog;

import io.geofeed.common.Page;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Feeds")
class CatalogController {

  private final FeedCatalog catalog;

  CatalogController(FeedCatalog catalog) {
    this.catalog = catalog;
  }

  @GetMapping("/api/v1/catalog")
  @Operation(summary = "List well-known feeds; none is fetched until it is registered")
  Page<FeedCatalog.Item> list() {
    return new Page<>(catalog.list().items(), null);
  }
}
