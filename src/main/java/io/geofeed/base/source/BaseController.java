package io.geofeed.base.source;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BaseController {
  record BaseList(List<BaseStatus> items) {}

  private final BaseSourceRegistry sources;

  BaseController(BaseSourceRegistry sources) {
    this.sources = sources;
  }

  @GetMapping("/api/v1/base")
  BaseList listBases() {
    return new BaseList(sources.statuses());
  }
}
