package io.geofeed.admin.feed;

import io.geofeed.common.Paging;
import io.geofeed.feed.FeedQuery;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** All feeds, searched and sorted. */
@Controller
class FeedListPage {
  private static final int PAGE_SIZE = 50;

  private final FeedQuery search;

  FeedListPage(FeedQuery search) {
    this.search = search;
  }

  @GetMapping("/admin/feeds")
  String show(
      @RequestParam(defaultValue = "") String q,
      @RequestParam(defaultValue = "") String state,
      @RequestParam(defaultValue = "name") String sort,
      @RequestParam(defaultValue = "") String after,
      Model model) {
    FeedQuery.Filter query = new FeedQuery.Filter(q, state, sort);
    Paging paging = new Paging(PAGE_SIZE, after);
    long offset = paging.afterNumber(0);
    model.addAttribute("query", query);
    model.addAttribute("feeds", search.list(query, paging));
    model.addAttribute("total", search.count(query));
    model.addAttribute("offset", offset);
    model.addAttribute("previous", offset > PAGE_SIZE ? offset - PAGE_SIZE : null);
    return "admin/feeds";
  }
}
