package io.geofeed.status;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OverviewController {
  private final OverviewQuery overviews;

  OverviewController(OverviewQuery overviews) {
    this.overviews = overviews;
  }

  @GetMapping("/api/v1/overview")
  Overview overview() {
    return overviews.get();
  }
}
