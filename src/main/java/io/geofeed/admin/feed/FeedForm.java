package io.geofeed.admin.feed;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedSettings;
import io.geofeed.web.ProblemBody;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.ui.Model;

/** A feed's settings as they were typed, so that a refused form can be shown again. */
record FeedForm(
    @Nullable String url,
    @Nullable String name,
    @Nullable String priority,
    @Nullable String charset,
    @Nullable String allowedPrefixes,
    @Nullable String allowedAsns,
    @Nullable Boolean strict,
    @Nullable Boolean allowPrivate,
    @Nullable Boolean verifyWithRegistry,
    @Nullable Boolean holdSuspicious) {

  static FeedForm blank() {
    return of(FeedSettings.defaults(""));
  }

  static FeedForm of(FeedSettings settings) {
    return new FeedForm(
        settings.url(),
        settings.name(),
        Integer.toString(settings.priority()),
        settings.charset(),
        String.join("\n", settings.allowedPrefixes()),
        String.join(" ", settings.allowedAsns().stream().map(String::valueOf).toList()),
        settings.strict(),
        settings.allowPrivate(),
        settings.verifyWithRegistry(),
        settings.holdSuspicious());
  }

  /** A browser sends nothing for a box that is not ticked, so a missing one is false. */
  FeedInput toInput() {
    return new FeedInput(
        url,
        name,
        null,
        checkedPriority(priority),
        Boolean.TRUE.equals(strict),
        Boolean.TRUE.equals(allowPrivate),
        charset,
        words(allowedPrefixes),
        words(allowedAsns),
        Boolean.TRUE.equals(verifyWithRegistry),
        Boolean.TRUE.equals(holdSuspicious));
  }

  /** Sets up the form's page to say why it was refused. */
  static void refuse(ProblemBody why, Model model, ServerHttpResponse response) {
    response.setStatusCode(why.httpStatus());
    model.addAttribute("error", why.detail());
    model.addAttribute(
        "faulty",
        switch (why.code()) {
          case "invalid-name" -> "name";
          case "invalid-priority" -> "priority";
          case "invalid-charset" -> "charset";
          case "invalid-prefix" -> "allowedPrefixes";
          case "invalid-asn" -> "allowedAsns";
          default -> "url";
        });
  }

  /** Whether any setting behind "More settings" is not the default. */
  public boolean customised() {
    FeedForm blank = blank();
    return !Objects.equals(priority, blank.priority)
        || !requireNonNullElse(charset, "").isEmpty()
        || !requireNonNullElse(allowedPrefixes, "").isEmpty()
        || !requireNonNullElse(allowedAsns, "").isEmpty()
        || Boolean.TRUE.equals(strict)
        || Boolean.TRUE.equals(allowPrivate)
        || Boolean.TRUE.equals(verifyWithRegistry)
        || !Boolean.TRUE.equals(holdSuspicious);
  }

  private static List<@Nullable String> words(@Nullable String text) {
    return Arrays.stream(requireNonNullElse(text, "").split("[\\s,]+"))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  static int checkedPriority(@Nullable String priority) {
    try {
      return priority == null || priority.isBlank() ? 0 : Integer.parseInt(priority.strip());
    } catch (NumberFormatException e) {
      throw new ServiceException(
          ErrorCode.INVALID_PRIORITY, "priority must be a whole number, such as 0, 10 or -1.");
    }
  }
}
