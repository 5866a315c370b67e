package io.geofeed.audit;

import io.geofeed.common.Page;
import io.geofeed.common.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Review")
class AuditController {
  private final AuditLog log;

  AuditController(AuditLog log) {
    this.log = log;
  }

  @GetMapping("/api/v1/audit")
  @Operation(summary = "List who changed what, newest first")
  Page<AuditLog.Event> audit(
      @RequestParam(required = false) @Nullable Long feedId, @ParameterObject Paging paging) {
    return log.list(feedId, paging);
  }
}
