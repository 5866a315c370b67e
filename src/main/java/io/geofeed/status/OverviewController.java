package io.geofeed.status;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Review")
class OverviewController {
  private final OverviewQuery overviews;

  OverviewController(OverviewQuery overviews) {
    this.overviews = overviews;
  }

  @GetMapping("/api/v1/overview")
  @Operation(summary = "Get the totals, and what needs attention")
  Overview overview() {
    return overviews.get();
  }
}
