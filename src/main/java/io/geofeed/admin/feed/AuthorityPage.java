package io.geofeed.admin.feed;

import io.geofeed.admin.Notice;
import io.geofeed.audit.Actor;
import io.geofeed.authority.AuthorityStatusQuery;
import io.geofeed.common.Paging;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.management.FeedCommands;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** What one feed may speak for, and the registry objects behind that. */
@Controller
@RequestMapping("/admin/feeds/{id:\\d+}/authority")
class AuthorityPage {
  private final FeedQuery feeds;
  private final AuthorityStatusQuery statusQuery;
  private final FeedCommands commands;

  AuthorityPage(FeedQuery feeds, AuthorityStatusQuery statusQuery, FeedCommands commands) {
    this.feeds = feeds;
    this.statusQuery = statusQuery;
    this.commands = commands;
  }

  @GetMapping
  String show(@PathVariable long id, @RequestParam(defaultValue = "") String after, Model model) {
    Feed feed = feeds.get(id);
    model.addAttribute("feed", feed);
    model.addAttribute("authority", statusQuery.of(feed, new Paging(50, after)));
    return "admin/authority";
  }

  @PostMapping
  String verify(@PathVariable long id, Actor actor) {
    commands.verify(id, actor);
    return Notice.CHECK_REQUESTED.redirect("/admin/feeds/" + id);
  }
}
