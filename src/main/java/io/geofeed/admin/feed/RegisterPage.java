package io.geofeed.admin.feed;

import io.geofeed.admin.Notice;
import io.geofeed.admin.ValidationSummary;
import io.geofeed.audit.Actor;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.Feed;
import io.geofeed.management.FeedCommands;
import io.geofeed.management.FeedValidator;
import io.geofeed.management.catalog.FeedCatalog;
import io.geofeed.web.ProblemHandler;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Registers one feed, typed or from the catalog, or shows first what its file holds. */
@Controller
@RequestMapping("/admin/feeds/new")
class RegisterPage {
  private static final String VIEW = "admin/register";

  private final FeedCommands commands;
  private final FeedValidator validator;
  private final FeedCatalog catalog;

  record Choice(@Nullable String url) {}

  RegisterPage(FeedCommands commands, FeedValidator validator, FeedCatalog catalog) {
    this.catalog = catalog;
    this.commands = commands;
    this.validator = validator;
  }

  @GetMapping
  String show(Model model) {
    model.addAttribute("form", FeedForm.blank());
    model.addAttribute("catalog", catalog.list());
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

  /** A second click leads to the feed that the first one registered. */
  @PostMapping("/catalog")
  String registerListed(@ModelAttribute Choice choice, Actor actor) {
    try {
      return leadTo(catalog.register(String.valueOf(choice.url()), actor));
    } catch (ServiceException e) {
      return catalog.list().items().stream()
          .filter(item -> item.registered() && item.url().equals(choice.url()))
          .map(item -> "redirect:/admin/feeds/" + item.feedId())
          .findFirst()
          .orElseThrow(() -> e);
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

  /** Where a reload or a login leads after a preview or a refusal. */
  @GetMapping({"/preview", "/catalog"})
  String startAgain() {
    return "redirect:/admin/feeds/new";
  }
}
