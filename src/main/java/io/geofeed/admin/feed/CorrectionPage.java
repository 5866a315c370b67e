package io.geofeed.admin.feed;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.admin.Notice;
import io.geofeed.audit.Actor;
import io.geofeed.explain.Explainer;
import io.geofeed.feed.Feed;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.lookup.Answer;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.management.FeedCommands;
import io.geofeed.management.local.Correction;
import io.geofeed.management.local.CorrectionCommands;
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
import reactor.core.publisher.Mono;

/** "Correct this answer": takes the lookup page's form, and leads back to the new answer. */
@Controller
@RequestMapping("/admin/lookup/correct")
class CorrectionPage {

  private final CorrectionCommands corrections;
  private final FeedCommands commands;
  private final Explainer explainer;

  record LookedUp(@Nullable String ip) {}

  CorrectionPage(CorrectionCommands corrections, FeedCommands commands, Explainer explainer) {
    this.corrections = corrections;
    this.commands = commands;
    this.explainer = explainer;
  }

  @PostMapping
  Mono<String> correct(
      @ModelAttribute("typed") Correction correction,
      @ModelAttribute("lookedUp") LookedUp lookedUp,
      Actor actor,
      Model model,
      ServerHttpResponse response) {
    CorrectionCommands.Saved saved;
    try {
      saved = corrections.correct(correction, actor);
    } catch (IOException | RuntimeException e) {
      FeedForm.refuse(ProblemHandler.describe(e), model, response);
      return Mono.just("admin/correction");
    }
    IpAddress asked = LookupAddress.tryParse(requireNonNullElse(lookedUp.ip(), ""));
    IpAddress shown =
        asked != null && saved.prefix().contains(asked) ? asked : saved.prefix().address();
    return commands
        .result(saved.feedId())
        .map(feed -> outcome(feed, saved.prefix(), shown).redirect("/admin/lookup?ip=" + shown));
  }

  /** Where a reload or a login leads after a refusal. */
  @GetMapping
  String startAgain() {
    return "redirect:/admin/lookup";
  }

  private Notice outcome(Feed feed, Prefix prefix, IpAddress address) {
    Answer answer = explainer.explain(address).answer();
    boolean answers =
        feed.heldVersion() == null
            && answer != null
            && Long.valueOf(feed.id()).equals(answer.feedId())
            && answer.prefix().equals(prefix.toString());
    return answers ? Notice.CORRECTED : Notice.CORRECTION_UNUSED;
  }
}
