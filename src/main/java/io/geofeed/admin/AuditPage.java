package io.geofeed.admin;

import io.geofeed.audit.AuditLog;
import io.geofeed.common.Paging;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Who changed what, in all feeds or in one. */
@Controller
class AuditPage {
  private final AuditLog audit;

  AuditPage(AuditLog audit) {
    this.audit = audit;
  }

  @GetMapping("/admin/audit")
  String show(@RequestParam @Nullable Long feed, Paging paging, Model model) {
    model.addAttribute("feedId", feed);
    model.addAttribute("events", audit.list(feed, paging));
    return "admin/audit";
  }
}
