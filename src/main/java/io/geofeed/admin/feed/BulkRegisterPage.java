package io.geofeed.admin.feed;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.audit.Actor;
import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.management.FeedCommands;
import io.geofeed.web.ProblemHandler;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** Registers many feeds at once. The URLs that were refused stay in the box. */
@Controller
@RequestMapping("/admin/feeds/paste")
class BulkRegisterPage {
  private static final String VIEW = "admin/paste";

  private final FeedCommands commands;

  record Pasted(@Nullable String urls) {
    List<String> list() {
      return requireNonNullElse(urls, "")
          .lines()
          .map(String::strip)
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .toList();
    }
  }

  BulkRegisterPage(FeedCommands commands) {
    this.commands = commands;
  }

  @GetMapping
  String show(Model model) {
    model.addAttribute("form", FeedForm.blank());
    return VIEW;
  }

  @PostMapping
  String register(
      @ModelAttribute Pasted pasted,
      @ModelAttribute("form") FeedForm form,
      Actor actor,
      Model model,
      ServerHttpResponse response) {
    model.addAttribute("urls", pasted.urls());
    try {
      List<String> urls = pasted.list();
      if (urls.isEmpty()) {
        throw new ServiceException(ErrorCode.INVALID_URL, "Paste at least one URL.");
      }
      summarise(commands.registerAll(urls, form.toInput(), actor), model);
    } catch (RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
    }
    return VIEW;
  }

  private static void summarise(List<FeedCommands.Registration> results, Model model) {
    long registered = results.stream().filter(result -> result.error() == null).count();
    List<FeedCommands.Registration> refused =
        results.stream()
            .filter(
                result -> result.error() != null && !result.error().code().equals("feed-exists"))
            .toList();
    model.addAttribute("registered", registered);
    model.addAttribute("known", results.size() - registered - refused.size());
    model.addAttribute("refused", refused);
    model.addAttribute(
        "urls",
        refused.stream().map(FeedCommands.Registration::url).collect(Collectors.joining("\n")));
  }
}
