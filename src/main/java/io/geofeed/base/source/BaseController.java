package io.geofeed.base.source;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Lookups")
class BaseController {
  record BaseList(List<BaseStatus> items) {}

  private final BaseSourceRegistry sources;

  BaseController(BaseSourceRegistry sources) {
    this.sources = sources;
  }

  @GetMapping("/api/v1/base")
  @Operation(summary = "List the base databases, as the replica that answers has them")
  BaseList listBases() {
    return new BaseList(sources.statuses());
  }
}
