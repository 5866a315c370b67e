package io.geofeed.admin.feed;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.audit.Actor;
import io.geofeed.feed.Feed;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.LocalUrl;
import io.geofeed.management.FeedCommands;
import io.geofeed.web.ProblemHandler;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Makes a local feed, and leads to its editor. */
@Controller
@RequestMapping("/admin/feeds/local")
class LocalRegisterPage {

  private static final String VIEW = "admin/register-local";

  /** One's own ranges come before other people's feeds, and after corrections. */
  private static final String PRIORITY = "100";

  record LocalForm(
      @Nullable String name, @Nullable String priority, @Nullable Boolean allowPrivate) {}

  private final FeedCommands commands;

  LocalRegisterPage(FeedCommands commands) {
    this.commands = commands;
  }

  @GetMapping
  String show(Model model) {
    model.addAttribute("form", new LocalForm("", PRIORITY, true));
    return VIEW;
  }

  @PostMapping
  String register(
      @ModelAttribute("form") LocalForm form,
      Actor actor,
      Model model,
      ServerHttpResponse response) {
    try {
      FeedInput input =
          FeedInput.ofLocalFeed(
              LocalUrl.of(requireNonNullElse(form.name(), "").strip()),
              null,
              FeedForm.checkedPriority(form.priority()),
              Boolean.TRUE.equals(form.allowPrivate()),
              true);
      return RegisterPage.leadTo(
          commands.register(input.toSettings(), Feed.Origin.OPERATOR, actor));
    } catch (RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
      return VIEW;
    }
  }
}
