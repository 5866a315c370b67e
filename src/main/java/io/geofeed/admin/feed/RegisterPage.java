package io.geofeed.admin.feed;

import io.geofeed.admin.Notice;
import io.geofeed.admin.ValidationSummary;
import io.geofeed.audit.Actor;
import io.geofeed.feed.Feed;
import io.geofeed.management.FeedCommands;
import io.geofeed.management.FeedValidator;
import io.geofeed.web.ProblemHandler;
import java.io.IOException;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Registers one feed, or shows first what its file holds. */
@Controller
@RequestMapping("/admin/feeds/new")
class RegisterPage {
  private static final String VIEW = "admin/register";

  private final FeedCommands commands;
  private final FeedValidator validator;

  RegisterPage(FeedCommands commands, FeedValidator validator) {
    this.commands = commands;
    this.validator = validator;
  }

  @GetMapping
  String show(Model model) {
    model.addAttribute("form", FeedForm.blank());
    return VIEW;
  }

  @PostMapping
  String register(
      @ModelAttribute("form") FeedForm form,
      Actor actor,
      Model model,
      ServerHttpResponse response) {
    try {
      return leadTo(commands.register(form.toInput().toSettings(), Feed.Origin.OPERATOR, actor));
    } catch (RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
      return VIEW;
    }
  }

  /** A new feed's first fetch is there to watch, but a local one waits for its file. */
  static String leadTo(Feed registered) {
    String page = "/admin/feeds/" + registered.id();
    return Notice.REGISTERED.redirect(registered.settings().local() ? page + "/content" : page);
  }

  @PostMapping("/preview")
  String preview(@ModelAttribute("form") FeedForm form, Model model, ServerHttpResponse response) {
    try {
      validator.preview(
          form.toInput().toSettings(),
          result -> model.addAttribute("report", ValidationSummary.of(result)));
    } catch (IOException | RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
    }
    return VIEW;
  }

  /** Where a reload or a login leads after a preview. */
  @GetMapping("/preview")
  String startAgain() {
    return "redirect:/admin/feeds/new";
  }
}
