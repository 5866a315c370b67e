package io.geofeed.admin.feed;

import io.geofeed.admin.Notice;
import io.geofeed.audit.Actor;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedQuery;
import io.geofeed.management.FeedCommands;
import io.geofeed.web.ProblemHandler;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import reactor.core.publisher.Mono;

/** Changes a feed's settings, or deletes the feed. */
@Controller
@RequestMapping("/admin/feeds/{id:\\d+}")
class FeedSettingsPage {
  private static final String VIEW = "admin/settings";

  private final FeedQuery feeds;
  private final FeedCommands commands;

  FeedSettingsPage(FeedQuery feeds, FeedCommands commands) {
    this.feeds = feeds;
    this.commands = commands;
  }

  @GetMapping("/settings")
  String show(@PathVariable long id, Model model) {
    Feed feed = feeds.get(id);
    model.addAttribute("feed", feed);
    model.addAttribute("form", FeedForm.of(feed.settings()));
    return VIEW;
  }

  @PostMapping("/settings")
  String save(
      @PathVariable long id,
      @ModelAttribute("form") FeedForm form,
      Actor actor,
      Model model,
      ServerHttpResponse response) {
    model.addAttribute("feed", feeds.get(id));
    try {
      commands.update(id, form.toInput()::over, actor);
      return Notice.SAVED.redirect("/admin/feeds/" + id);
    } catch (RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
      return VIEW;
    }
  }

  @GetMapping("/delete")
  String confirm(@PathVariable long id, Model model) {
    model.addAttribute("feed", feeds.get(id));
    return "admin/delete";
  }

  @PostMapping("/delete")
  Mono<String> delete(@PathVariable long id, Actor actor) {
    return commands.delete(id, actor).thenReturn(Notice.DELETED.redirect("/admin/feeds"));
  }
}
