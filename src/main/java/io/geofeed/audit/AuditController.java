package io.geofeed.audit;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AuditController {
  private final AuditLog log;

  AuditController(AuditLog log) {
    this.log = log;
  }

  @GetMapping("/api/v1/audit")
  Page<AuditLog.Event> audit(@RequestParam(required = false) @Nullable Long feedId, Paging paging) {
    return log.list(feedId, paging);
  }
}
