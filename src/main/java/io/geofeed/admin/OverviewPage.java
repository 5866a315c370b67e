package io.geofeed.admin;

import io.geofeed.base.source.BaseKind;
import io.geofeed.management.catalog.FeedCatalog;
import io.geofeed.status.Overview;
import io.geofeed.status.OverviewQuery;
import java.util.Comparator;
import java.util.Map;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** Totals, what needs attention, and where the entries are. */
@Controller
class OverviewPage {
  private final OverviewQuery overviews;
  private final FeedCatalog catalog;

  OverviewPage(OverviewQuery overviews, FeedCatalog catalog) {
    this.overviews = overviews;
    this.catalog = catalog;
  }

  @GetMapping({"/admin", "/admin/"})
  String show(Model model) {
    Overview overview = overviews.get();
    Map<String, Long> counts = overview.entriesByCountry();
    model.addAttribute("overview", overview);
    model.addAttribute(
        "hasBase",
        overview.bases().stream()
            .anyMatch(base -> base.kind() == BaseKind.PLACE && base.loadedAt() != null));
    model.addAttribute("map", WorldMap.of(counts));
    model.addAttribute(
        "ranking",
        counts.keySet().stream()
            .sorted()
            .sorted(Comparator.comparing(code -> -counts.getOrDefault(code, 0L)))
            .toList());
    model.addAttribute("catalog", overview.feeds() == 0 ? catalog.list() : null);
    return "admin/overview";
  }
}
